// The bookkeeping of setup and build. It runs before anything is installed, so it uses Node.js alone.
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '..');
const stamps = path.join(root, 'node_modules', '.cache', 'mapless');

/** The files at or below these paths, relative to the root, apart from installed packages. */
function inputsOf(...locations) {
  return locations.flatMap(location => {
    const stats = fs.statSync(path.join(root, location), { throwIfNoEntry: false });
    if (!stats?.isDirectory()) {
      return stats ? [location] : [];
    }
    const names = fs
      .readdirSync(path.join(root, location))
      .filter(name => name !== 'node_modules')
      .sort();
    return inputsOf(...names.map(name => path.posix.join(location, name)));
  });
}

/** Runs a step unless it last succeeded on the same inputs and its outputs still exist. */
function whenChanged(name, inputs, step, outputs = []) {
  const hash = createHash('sha256');
  for (const file of inputs) {
    hash.update(file).update(fs.readFileSync(path.join(root, file)));
  }
  const digest = hash.digest('hex');
  const stamp = path.join(stamps, name);
  const isCurrent = fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === digest;
  if (!isCurrent || !outputs.every(file => fs.existsSync(path.join(root, file)))) {
    console.error(`Setting up: ${name}`);
    fs.rmSync(stamp, { force: true });
    step();
    fs.mkdirSync(stamps, { recursive: true });
    fs.writeFileSync(stamp, digest);
  }
}

module.exports = { inputsOf, root, stamps, whenChanged };

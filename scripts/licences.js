const fs = require('node:fs');
const path = require('node:path');
const { root } = require('./steps');

/** Puts the licences of the libraries in a bundle beside it. The paths of esbuild's `metafile` start at the root. */
function writeLicences(metafile, outdir) {
  const libraries = Object.keys(metafile.inputs).flatMap(
    file => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/u.exec(file) ?? [],
  );
  const licences = [...new Set(libraries)].sort().map(library => {
    const read = name => fs.readFileSync(path.join(root, library, name), 'utf8');
    const file = fs.readdirSync(path.join(root, library)).find(name => /^licen[cs]e/iu.test(name));
    return `${library.split('node_modules/').at(-1)}\n\n${file ? read(file) : JSON.parse(read('package.json')).license}`;
  });
  fs.writeFileSync(path.join(outdir, 'licenses.txt'), licences.join('\n\n'));
}

module.exports = { writeLicences };

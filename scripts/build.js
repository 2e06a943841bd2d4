// Compiles the TypeScript, describes its classes to Components.js, and compiles the engines from their JSON.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { inputsOf, root, stamps, whenChanged } = require('./steps');

function node(script, ...args) {
  const { status } = spawnSync(process.execPath, [script, ...args], { cwd: root, stdio: ['ignore', 2, 2] });
  if (status !== 0) {
    process.exit(status ?? 1);
  }
}

const matching = pattern => inputsOf('packages', 'engines', 'test').filter(file => pattern.test(file));

const sources = matching(/(?<!\.d|\.test)\.ts$/u);
const compiled = sources.map(file => file.replace(/\.ts$/u, '.js'));
whenChanged(
  'typescript',
  [...sources, 'tsconfig.json', 'package-lock.json'],
  () => {
    // Output that outlives its source would still satisfy imports.
    for (const declaration of matching(/\.d\.ts$/u)) {
      const stem = path.join(root, declaration.slice(0, -'.d.ts'.length));
      if (!fs.existsSync(`${stem}.ts`)) {
        fs.rmSync(`${stem}.d.ts`);
        fs.rmSync(`${stem}.js`, { force: true });
      }
    }
    // An incremental build does not notice missing output.
    if (!compiled.every(file => fs.existsSync(path.join(root, file)))) {
      fs.rmSync(path.join(stamps, 'tsbuildinfo'), { force: true });
    }
    node(require.resolve('typescript/bin/tsc'));
  },
  compiled,
);

// Its components are written by hand, since the base class that they extend is not installed here.
const comunica2 = 'packages/actor-rdf-resolve-quad-pattern-traverse';
const modules = matching(/^packages\/(?:actor|bus)-[^/]+\/package\.json$/u)
  .map(file => path.posix.dirname(file))
  .filter(module => module !== comunica2);
const declarations = inputsOf(...modules).filter(file => /\/(?:Actor[^/]*|index)\.d\.ts$/u.test(file));
whenChanged(
  'components',
  [...declarations, '.componentsjs-generator-config.json'],
  () => {
    const generator = require.resolve('componentsjs-generator/bin/componentsjs-generator.js');
    node(generator, ...modules);
  },
  modules.map(module => `${module}/components`),
);

// npm packs the licence that is in a package's own folder.
for (const manifest of matching(/^(?:packages|engines)\/[^/]+\/package\.json$/u)) {
  fs.copyFileSync(path.join(root, 'LICENSE'), path.join(root, path.dirname(manifest), 'LICENSE'));
}

const engine = 'engines/query-sparql';
const wiring = matching(/\/(?:config|components)\/|\/(?:configure\/lib\/.*|bin\/compile)\.js$/u);
whenChanged('engine', wiring, () => node(`${engine}/bin/compile.js`), [
  `${engine}/engine-default.js`,
  `${engine}/engine-browser/engine.mjs`,
]);

const bundled = matching(/^(?:packages|engines)\/.*\.js$/u).filter(file => !file.includes('/dist/'));

whenChanged('command', [...bundled, 'package-lock.json', ...inputsOf('scripts')], () => node('scripts/bundle.js'), [
  `${engine}/dist/main.js`,
  `${comunica2}/dist/engine.js`,
]);
whenChanged('browser', [...bundled, 'package-lock.json', 'scripts/browser.js'], () => node('scripts/browser.js'), [
  `${engine}/dist/browser/index.mjs`,
  `${engine}-solid/dist/browser/index.mjs`,
]);

// The page holds the query parser, and its static form the whole engine.
const page = inputsOf('packages/explorer/page').filter(file => !/\.(?:js|d\.ts)$/u.test(file));
whenChanged(
  'explorer',
  [...page, ...bundled, 'package-lock.json', 'scripts/explorer.js'],
  () => node('scripts/explorer.js'),
  ['packages/explorer/dist/explorer.js', 'packages/explorer/dist/static/worker.js'],
);

// Bundles the explorer's page with its libraries, so that it loads nothing from other sites.
const esbuild = require('esbuild');
const fs = require('node:fs');
const path = require('node:path');
const { root } = require('./steps');

const page = path.join(root, 'packages', 'explorer', 'page');
const outdir = path.join(page, '..', 'dist');

const { metafile } = esbuild.buildSync({
  absWorkingDir: root,
  entryPoints: [
    { in: path.join(page, 'main.ts'), out: 'explorer' },
    ...['explorer.css', 'index.html', 'icon.svg'].map(name => path.join(page, name)),
  ],
  loader: { '.html': 'copy', '.svg': 'copy' },
  banner: { js: '/*! The licences of the bundled libraries are in licenses.txt. */' },
  outdir,
  bundle: true,
  minify: true,
  metafile: true,
  target: 'es2022',
  logLevel: 'error',
});

const libraries = Object.keys(metafile.inputs).flatMap(file => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/u.exec(file) ?? []);
const licences = [...new Set(libraries)].sort().map(library => {
  const folder = path.join(root, library);
  const file = fs.readdirSync(folder).find(name => /^licen[cs]e/iu.test(name));
  return `${library.split('node_modules/').at(-1)}\n\n${fs.readFileSync(path.join(folder, file), 'utf8')}`;
});
fs.writeFileSync(path.join(outdir, 'licenses.txt'), licences.join('\n\n'));

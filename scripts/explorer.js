// Bundles the explorer's page with its libraries, so that it loads nothing from other sites.
const esbuild = require('esbuild');
const path = require('node:path');
const { writeLicences } = require('./licences');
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

writeLicences(metafile, outdir);

// Bundles the explorer with its libraries, so that it loads no code from other sites: once for `mapless serve`, and
// once with the engine, for a plain file host.
const esbuild = require('esbuild');
const fs = require('node:fs');
const path = require('node:path');
const { writeLicences } = require('./licences');
const { root } = require('./steps');

const page = path.join(root, 'packages', 'explorer', 'page');
const served = path.join(page, '..', 'dist');
const standalone = path.join(served, 'static');

/** A file host sends no policy, so the page states its own. It is the server's, but a login talks to other sites. */
const STATIC_POLICY =
  "default-src 'none'; script-src 'self'; worker-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self'; " +
  "connect-src http: https:; base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'; " +
  'trusted-types worker';

function bundle(options) {
  return esbuild.buildSync({
    absWorkingDir: root,
    banner: { js: '/*! The licences of the bundled libraries are in licenses.txt. */' },
    bundle: true,
    minify: true,
    metafile: true,
    target: 'es2022',
    logLevel: 'error',
    ...options,
  }).metafile;
}

function bundlePage(main, outdir) {
  return bundle({
    entryPoints: [
      { in: path.join(page, main), out: 'explorer' },
      ...['explorer.css', 'index.html', 'icon.svg'].map(name => ({
        in: path.join(page, name),
        out: path.parse(name).name,
      })),
    ],
    loader: { '.html': 'copy', '.svg': 'copy' },
    format: 'esm',
    splitting: true,
    outdir,
  });
}

// The names of the parts that load later change with their content.
fs.rmSync(served, { recursive: true, force: true });

writeLicences(bundlePage('main.ts', served), served);

const { inputs } = bundlePage('static/main.ts', standalone);
const worker = bundle({
  entryPoints: [path.join(page, 'static', 'worker.ts')],
  // The compiled engine, as its users get it, and not the TypeScript beside it.
  resolveExtensions: ['.js', '.json'],
  outdir: standalone,
});
writeLicences({ inputs: { ...inputs, ...worker.inputs } }, standalone);

const index = path.join(standalone, 'index.html');
const policy = `<meta http-equiv="Content-Security-Policy" content="${STATIC_POLICY}" />`;
fs.writeFileSync(index, fs.readFileSync(index, 'utf8').replace('<title>', `${policy}\n    <title>`));

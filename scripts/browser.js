// Bundles the two libraries for browsers. Their sources keep `import()`, which the compiled CommonJS has lost, so that
// an app's bundler can leave out of the first load what few queries need.
const esbuild = require('esbuild');
const fs = require('node:fs');
const path = require('node:path');
const { writeLicences } = require('./licences');
const { root } = require('./steps');

const ENGINE = path.join(root, 'engines/query-sparql');

/** Takes each of Mapless's modules from its source, and from its twin for browsers if it has one. */
const sources = {
  name: 'sources',
  setup(build) {
    build.onResolve({ filter: /\/engine-default$/ }, () => ({ path: 'engine', namespace: 'engine' }));
    build.onLoad({ filter: /./, namespace: 'engine' }, () => ({
      contents: "module.exports = require('./engine.mjs').default;",
      resolveDir: path.join(ENGINE, 'engine-browser'),
    }));
    // These come in both module systems, and would be there twice.
    build.onResolve(
      { filter: /^(?:@traqula\/|asynciterator$|htmlparser2$|entities\b)/ },
      ({ path: name, kind, resolveDir }) =>
        kind === 'require-call' ? build.resolve(name, { kind: 'import-statement', resolveDir }) : undefined,
    );
    build.onResolve({ filter: /^(?:@mapless\/|\.)/ }, ({ path: name, resolveDir }) => {
      if (
        resolveDir.includes('node_modules') ||
        /\.(?:json|mjs)$/u.test(name) ||
        build.initialOptions.external?.includes(name)
      ) {
        return undefined;
      }
      const stem = (name.startsWith('.') ? path.resolve(resolveDir, name) : require.resolve(name)).replace(
        /\.[jt]s$/u,
        '',
      );
      return { path: [`${stem}.browser.ts`, `${stem}.ts`].find(file => fs.existsSync(file)), sideEffects: false };
    });
  },
};

async function bundle(folder, external) {
  const outdir = path.join(folder, 'dist/browser');
  fs.rmSync(outdir, { recursive: true, force: true });
  const { metafile } = await esbuild.build({
    absWorkingDir: root,
    entryPoints: [path.join(folder, 'lib/index.ts')],
    outdir,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    splitting: true,
    format: 'esm',
    target: 'es2022',
    minifyWhitespace: true,
    metafile: true,
    external,
    plugins: [sources],
    // Every browser has `fetch`.
    alias: { 'cross-fetch': './scripts/standIns/fetch.js', 'cross-fetch/polyfill': './scripts/standIns/fetch.js' },
    logLevel: 'error',
  });
  writeLicences(metafile, outdir);
}

void Promise.all([bundle(ENGINE), bundle(`${ENGINE}-solid`, ['@mapless/query-sparql'])]);

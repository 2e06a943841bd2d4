const esbuild = require('esbuild');
const fs = require('node:fs');
const path = require('node:path');
const { writeLicences } = require('./licences');
const { root } = require('./steps');

function bundle(entry, outfile, { external = [], ...options } = {}) {
  const { metafile } = esbuild.buildSync({
    absWorkingDir: root,
    entryPoints: [entry],
    outfile,
    metafile: true,
    bundle: true,
    platform: 'node',
    target: 'node20',
    // The compiled files, not their sources, which would pull in the ES module twin of some dependencies.
    resolveExtensions: ['.js', '.json'],
    // The compiler of configurations is seldom needed, and Components.js looks for its own files.
    // The Redis client and the Solid login are large, and must not slow down the starts that need neither.
    // The pool of threads looks for its own files too.
    external: [
      ...external,
      '@mapless/cli/internal/threads/pool',
      '@mapless/configure/internal/compileConfig',
      '@mapless/actor-metadata-cache-redis/internal/RedisStore',
      '@mapless/cli/internal/login',
    ],
    alias: {
      undici: './scripts/standIns/undici.js',
      'cross-fetch': './scripts/standIns/fetch.js',
      'cross-fetch/polyfill': './scripts/standIns/fetch.js',
    },
    logLevel: 'error',
    ...options,
  });
  writeLicences(metafile, path.join(root, path.dirname(outfile)));
}

const command = 'engines/query-sparql/dist/main.js';
// Node.js spends more time finding and opening the command's thousand files than running them.
bundle('engines/query-sparql/lib/command.js', command, {
  // The form that the launcher in the package cli runs: one function, in ASCII, which is the quickest to read.
  banner: { js: '(function (module, exports, require, __dirname, __filename) {' },
  footer: { js: '})' },
  // Only a recording needs it.
  external: ['warcio'],
  minifyWhitespace: true,
  legalComments: 'none',
});
// esbuild leaves the characters in regular expressions as they are.
const escape = sign => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`;
fs.writeFileSync(
  path.join(root, command),
  fs.readFileSync(path.join(root, command), 'utf8').replace(/[\u0080-\uFFFF]/g, escape),
);
// An application on Comunica 2 cannot have the packages of Comunica 5 installed.
bundle('engines/query-sparql/lib/QueryEngine.js', 'packages/actor-rdf-resolve-quad-pattern-traverse/dist/engine.js');

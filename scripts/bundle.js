const esbuild = require('esbuild');
const path = require('node:path');
const { writeLicences } = require('./licences');
const { root } = require('./steps');

function bundle(entry, outfile) {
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
    // The Redis client is loaded only for a Redis cache, and must not slow down every other start.
    external: ['@mapless/query-sparql/lib/compile/compileConfig', '@mapless/actor-metadata-cache-redis/lib/RedisStore'],
    logLevel: 'error',
  });
  writeLicences(metafile, path.join(root, path.dirname(outfile)));
}

// Node.js spends more time finding and opening the command's thousand files than running them.
bundle('engines/query-sparql/bin/main.js', 'engines/query-sparql/dist/main.js');
// An application on Comunica 2 cannot have the packages of Comunica 5 installed.
bundle('engines/query-sparql/lib/QueryEngine.js', 'packages/actor-rdf-resolve-quad-pattern-traverse/dist/engine.js');

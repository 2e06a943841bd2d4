// Bundles the command. Node.js spends more time finding and opening its thousand files than running them.
const esbuild = require('esbuild');
const path = require('node:path');
const { root } = require('./steps');

const engine = path.join(root, 'engines', 'query-sparql');

esbuild.buildSync({
  entryPoints: [path.join(engine, 'bin', 'main.js')],
  outdir: path.join(engine, 'dist'),
  bundle: true,
  platform: 'node',
  target: 'node20',
  // The compiled files, not their sources, which would pull in the ES module twin of some dependencies.
  resolveExtensions: ['.js', '.json'],
  // A custom engine loads actors from the user's folders, and must share classes with those, not with the bundle.
  // The Redis client is loaded only for a Redis cache, and must not slow down every other start.
  external: ['@mapless/query-sparql', '@mapless/actor-metadata-cache-redis/lib/RedisStore'],
  logLevel: 'error',
});

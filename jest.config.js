/** These spend their time on whole processes, real servers, a browser or many random cases. `npm run test:long` runs them. */
const LONG = [
  'manual/',
  'explorer/',
  'live/pages',
  'solid/',
  'load/',
  'endurance/',
  'cases/',
  'sources/realServers',
  'update/(?:realServers|writers)',
  'command/(?:config|bounds|query|recordings|watch)',
  'engine/(?:connections|largeQueries)',
  'cache/(?:fill|engines|command)',
  'endpoint/threads',
  'values/actors',
  'properties/(?:endpoints|exactness|focus|live|optimizer)',
  'releases/configurations',
].map(name => `/test/${name}`);

const common = {
  // Tests import the built JavaScript, which is what users run; only the test files are transpiled.
  moduleFileExtensions: ['js', 'ts', 'json', 'node'],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2022' } }] },
  setupFiles: ['<rootDir>/test/support/loopbackOnly.js'],
  modulePathIgnorePatterns: ['<rootDir>/test/\\w+/node_modules/'],
};

module.exports = {
  projects: [
    {
      ...common,
      displayName: 'quick',
      testRegex: '\\.test\\.ts$',
      testPathIgnorePatterns: ['/node_modules/', ...LONG.map(name => `<rootDir>${name}`)],
    },
    { ...common, displayName: 'long', testRegex: LONG.map(name => `${name}[\\w.]*\\.test\\.ts$`) },
  ],
  testTimeout: 120_000,
  // Many tests wait for a child process, so no core is kept free. A worker that has grown large is replaced.
  maxWorkers: Math.min(require('node:os').availableParallelism(), 4),
  workerIdleMemoryLimit: '1GB',
};

module.exports = {
  testMatch: ['<rootDir>/{packages,engines,test}/**/*.test.ts'],
  // Tests import the built JavaScript, which is what users run; only the test files are transpiled.
  moduleFileExtensions: ['js', 'ts', 'json', 'node'],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2022' } }] },
  setupFiles: ['<rootDir>/test/support/loopbackOnly.js'],
  testTimeout: 120_000,
  // Many tests wait for a child process, so no core is kept free. A worker that has grown large is replaced.
  maxWorkers: Math.min(require('node:os').availableParallelism(), 4),
  workerIdleMemoryLimit: '1GB',
};

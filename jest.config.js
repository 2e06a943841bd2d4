module.exports = {
  testMatch: ['<rootDir>/{packages,engines,test}/**/*.test.ts'],
  // Tests import the built JavaScript, which is what users run; only the test files are transpiled.
  moduleFileExtensions: ['js', 'ts', 'json', 'node'],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2022' } }] },
  setupFiles: ['<rootDir>/test/support/loopbackOnly.js'],
  testTimeout: 60_000,
};

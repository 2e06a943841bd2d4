import { resolveOptions } from '../lib/internal';

const resolve = given => resolveOptions(key => given[key]);

test('the defaults are those of the manual', () => {
  expect(resolve({})).toMatchObject({
    concurrency: 64,
    hostConcurrency: 16,
    maxDocuments: 100_000,
    maxDepth: Infinity,
    timeout: Infinity,
    httpTimeout: 30_000,
    maxDocumentBytes: 268_435_456,
    strict: false,
    join: 'symmetric-hash',
    within: [],
  });
});

test('lists may be given as one string, and a bound may be lifted', () => {
  expect(resolve({ follow: 'match, all,match', within: 'http://a.test/', maxDocuments: Infinity })).toMatchObject({
    follow: ['match', 'all'],
    within: ['http://a.test/'],
    maxDocuments: Infinity,
  });
});

test.each([
  [{ maxDocuments: 0 }, '--max-documents (maxDocuments) takes a whole number of at least 1, not 0.'],
  [{ maxDepth: 1.5 }, 'takes a whole number of at least 0, not 1.5.'],
  [{ timeout: Number.NaN }, 'not NaN.'],
  [{ concurrency: '4' }, 'not "4".'],
  [{ strict: 'yes' }, '--strict takes true or false, not "yes".'],
  [{ follow: 'match,' }, '--follow takes a name, not "".'],
  [{ proxy: 'localhost:3000' }, '--proxy takes a URL that starts with http:// or https://'],
])('%j is refused by name', (given, message) => {
  expect(() => resolve(given)).toThrow(message);
});

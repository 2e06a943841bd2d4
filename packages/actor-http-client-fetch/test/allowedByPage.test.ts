import { allowedByPage } from '../lib/allowedByPage';

test.each([
  ['http://web.test/a?to=http://b', 'https://app.test', 'https://web.test/a?to=http://b'],
  ['http://localhost.test/', 'https://app.test', 'https://localhost.test/'],
  ['http://127.0.0.1:3000/', 'https://app.test', 'http://127.0.0.1:3000/'],
  ['http://localhost/', 'https://app.test', 'http://localhost/'],
  ['http://web.test/', 'http://app.test', 'http://web.test/'],
  ['http://web.test/', undefined, 'http://web.test/'],
])('%s is asked for from %s as %s', (url, origin, expected) => {
  expect(allowedByPage(url, origin)).toBe(expected);
});

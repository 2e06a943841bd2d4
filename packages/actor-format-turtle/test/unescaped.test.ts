import { unescaped } from '../lib/unescaped';

test.each([
  [String.raw`a\tb\\n\"`, 'a\tb\\n"'],
  [String.raw`\u00e9\U0001F30D\uD83C\uDF0D`, 'é🌍🌍'],
  [String.raw`C:\data`, undefined],
  [String.raw`\u00e`, undefined],
  [String.raw`\U00110000`, undefined],
  ['a\\', undefined],
])('%s', (written, text) => {
  expect(unescaped(written)).toBe(text);
});

test('a text with many escapes keeps them all, in their order', () => {
  const numbers = Array.from({ length: 10_000 }, (_, at) => at);
  expect(unescaped(numbers.join('\\n'))).toBe(numbers.join('\n'));
});

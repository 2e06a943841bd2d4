import fc from 'fast-check';
import { evaluated, resultOf, table } from '../../../test/support/expressions';
import { Backtracker } from '../lib/regex/Backtracker';
import { javaScriptMatcher, re2Matcher } from '../lib/regex/engines';
import { Parser } from '../lib/regex/Parser';

test.each(table`
  REGEX("abracadabra"@en, "^a.*a$") → true
  REGEX("abracadabra", "^bra") → false
  REGEX("", "") → true
  REGEX("2020-05", "\\d{4}\\-\\d{2}") → true
  REGEX("\U0001F600", "^.$") → true
  REGEX("a\rb", "a.b") → false
  REGEX("a\u2028b", "a.b") → true
  REGEX("a\n", "a$") → false
  REGEX(:a, "a") → error
  REGEX("a", "a"@en) → error
`)('REGEX: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  REGEX("Zoë+", "^\\w+$") → true
  REGEX("_", "\\w") → false
  REGEX("\u0663", "^\\d$") → true
  REGEX("\u00A0", "\\s") → false
  REGEX("_a-1", "^\\i\\c*$") → true
  REGEX("1", "\\I") → true
  REGEX("e", "[a-z-[aeiou]]") → false
  REGEX("e", "[a-z-[a-f-[e]]]") → true
  REGEX("b", "[^a-[b]]") → false
  REGEX("-", "[a-]") && REGEX("-", "[-a]") && REGEX("^", "[a^]") → true
  REGEX(" ", "[^\\S]") → true
  REGEX("Ω", "^\\p{IsGreek}$") && REGEX("\t", "\\p{IsBasicLatin}") && REGEX("é", "\\P{IsBasicLatin}") → true
  REGEX("\U00020000", "\\p{Lo}") && REGEX("\U000F0000", "\\p{Co}") → true
`)('classes: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  REGEX("a\nb", "a.b", "s") → true
  REGEX("a\nb", "^b$", "m") → true
  REGEX("a\rb", "^b$", "m") → false
  REGEX("a\n", "^$", "m") → false
  REGEX("a\n", "^\\s*$", "m") → false
  REGEX("a\n\nb", "^\\s*$", "m") → true
  REGEX("ÅNGSTRÖM", "ångström", "i") → true
  REGEX("\u212A", "[a-z]", "i") → true
  REGEX("Q", "[^q]", "i") → false
  REGEX("i", "[A-Z-[IO]]", "i") → false
  REGEX("a", "\\p{Lu}", "i") → false
  REGEX("helloworld", "hello world", "x") → true
  REGEX("hello world", "hello[ ]world", "x") → true
  REGEX("hello world", "hello\\ sworld", "x") → true
  REGEX("a#", "a#", "x") → true
  REGEX("abcd", ".*", "q") → false
  REGEX("Mr. B. Obama", "B. OBAMA", "iq") → true
  REGEX("a", "a", "g") → error
`)('flags: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  REGEX("'a'", "^(['x]).*\\1$") → true
  REGEX("'ax", "^(['x]).*\\1$") → false
  REGEX("Mum", "([md])[aeiou]\\1", "i") → true
  REGEX("b", "^(a)?b\\1$") → true
  REGEX("aa1", "^(a)\\11$") → true
  REGEX("a", "(a\\1)") → error
  REGEX("a", "\\1(a)") → error
`)('back-references: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  REGEX("a", "(") → error
  REGEX("a", ")") → error
  REGEX("a", "[a") → error
  REGEX("a", "[]") → error
  REGEX("a", "[z-a]") → error
  REGEX("a", "a**") → error
  REGEX("a", "a{2,1}") → error
  REGEX("a", "a{,1}") → error
  REGEX("a", "\\") → error
  REGEX("a", "\\y") → error
  REGEX("a", "\\p{IsNowhere}") → error
  REGEX("a", "(?i)a") → error
`)('patterns that are not valid: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  REGEX("a cat", "\\bcat\\b") && !REGEX("scat", "\\bcat") → true
  REGEX("a/é", "a\\/\\xE9") → true
  REGEX("ab", "a(?=b)") && !REGEX("ab", "a(?!b)") && REGEX("ab", "(?<=a)b") && !REGEX("ab", "(?<!a)b") → true
  REGEX("aa", "^(?<first>a)\\k<first>$") → true
`)('forms beyond XPath: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  REPLACE("abracadabra"@en, "a.*?a", "*") → "*c*bra"@en
  REPLACE("abracadabra", "a(.)", "a$1$1") → "abbraccaddabbra"
  REPLACE("darted", "^(.*?)d(.*)$", "$1c$2") → "carted"
  REPLACE("abcd", "(ab)|(a)", "[1=$1][2=$2]") → "[1=ab][2=]cd"
  REPLACE("abc", "b", "[$0]") → "a[b]c"
  REPLACE("abc", "(b)", "$12$5") → "ab2c"
  REPLACE("abc", "b", "\\$\\\\") → "a$\\c"
  REPLACE("a/b", "/", "$\\", "q") → "a$\\b"
  REPLACE("aBb", "b", "-", "i") → "a--"
  REPLACE("\U0001F600 x y", "[^ ]+ ", "-") → "--y"
  REPLACE("aabbc", "(.)\\1", "$1") → "abc"
  REPLACE("a\nb\n", "\\w+$", "-", "m") → "-\n-\n"
  REPLACE("abc", "b", "$&") → error
  REPLACE("abc", "b", "\\n") → error
  REPLACE("abc", "x*", "-") → error
`)('REPLACE: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

// With backtracking, each of these would outlast the test.
test.each([
  '^(\\\\w+\\\\s?)*$',
  '(a|aa)+b',
  '(a*)*b',
  'a*a*a*a*a*b',
  `${'a?'.repeat(60)}${'a'.repeat(60)}b`,
  '(a{1,9}){1,9}b',
])('%s needs no backtracking', pattern => {
  expect(evaluated(`REGEX("${'a'.repeat(20_000)}!", "${pattern}")`)).toBe('false');
});

test('a count can be over a thousand', () => {
  expect([1499, 1500].map(length => evaluated(`REGEX("${'a'.repeat(length)}", "^a{1500}$")`))).toEqual([
    'false',
    'true',
  ]);
});

test.each([
  ['REGEX("a", "(a")', 'The regular expression "(a" is not valid: a "(" is not closed'],
  ['REPLACE("a", "a*", "")', 'matches the empty string'],
  [`REGEX("${'a'.repeat(60)}", "^(a|aa)+\\\\1b")`, 'needs more than 10,000,000 steps'],
])('%s is an error with a warning', (expression, message) => {
  const warnings = [];
  expect(resultOf(expression, warning => warnings.push(warning))).toBeUndefined();
  expect(warnings).toEqual([expect.stringContaining(message)]);
});

test('the three matchers agree', () => {
  const { pattern } = fc.letrec(tie => ({
    atom: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom('a', 'b', '.', '[^a]', '\\n', '😀'),
      tie('pattern').map(inner => `(${inner})`),
    ),
    piece: fc.tuple(tie('atom'), fc.constantFrom('', '', '+', '+?', '{2}', '{1,2}')).map(parts => parts.join('')),
    branch: fc
      .tuple(
        fc.constantFrom('', '', '^', 'a*', 'b??'),
        fc.array(tie('piece'), { minLength: 1, maxLength: 3 }),
        fc.constantFrom('', '', '$'),
      )
      .map(parts => parts.flat().join('')),
    pattern: fc.array(tie('branch'), { minLength: 1, maxLength: 2 }).map(branches => branches.join('|')),
  }));
  const texts = fc.string({ unit: fc.constantFrom('a', 'a', 'b', 'B', '\n', '😀'), maxLength: 8 });
  fc.assert(
    fc.property(pattern, fc.constantFrom('', 'm', 'si'), texts, (source, flags, text) => {
      const root = new Parser(source, flags).parse();
      const [first, ...others] = [javaScriptMatcher(root), re2Matcher(root), new Backtracker(root)].map(matcher => [
        matcher.test(text),
        [...matcher.matches(text)].map(({ start, groups }) => [start, groups[0]]),
      ]);
      expect(others).toEqual([first, first]);
    }),
    { seed: 12, numRuns: 1500 },
  );
});

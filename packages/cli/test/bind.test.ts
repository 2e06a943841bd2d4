import { formatTerm, XSD } from '@mapless/model';
import { parametersOf } from '../lib/bind';

const QUERY = '# PREFIX no: <urn:no:>\nBASE <deep/> prefix nm: <id/> ASK {}';
const bind = (...assignments) => parametersOf(assignments, QUERY, 'http://a.test/');

test.each([
  ['<rome>', '<http://a.test/deep/rome>'],
  [String.raw`nm:l\'aquila`, "<http://a.test/deep/id/l'aquila>"],
  ['foaf:name', '<http://xmlns.com/foaf/0.1/name>'],
  ['http://a.test/a|b?c=d', '<http://a.test/a%7Cb?c=d>'],
  ['-4.50', `"-4.50"^^<${XSD}decimal>`],
  ['true', `"true"^^<${XSD}boolean>`],
  ['"007"', '"007"'],
  [String.raw`'a\tb'@en`, String.raw`"a\tb"@en`],
  ['"2024"^^xsd:gYear', `"2024"^^<${XSD}gYear>`],
])('%s is a term', (value, term) => {
  expect(formatTerm(bind(`?x=${value}`).x)).toBe(term);
});

test.each([
  '',
  'no:prefix',
  '1 } #',
  '"a" "b"',
  '"a"^^no:type',
  'truer',
  '2024-01-02',
  '?y',
  'a=b',
  'http://a.test/ is down',
])('%j is text', value => {
  expect(formatTerm(bind(`x=${value}`).x)).toBe(JSON.stringify(value));
});

test('an assignment needs a name, and gives it one value', () => {
  expect(() => bind('rome')).toThrow('--bind takes NAME=VALUE, not "rome".');
  expect(() => bind('x=1', 'x=2')).toThrow('--bind gives ?x two values.');
});

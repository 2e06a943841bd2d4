import { differences } from './compare';
import { formatOf } from './results';

const rows = (...lines: string[]) => formatOf('result.tsv')!.read(['?key\t?other', ...lines, ''].join('\n'));
const unordered = { asSet: false, order: [] };

it('compares numbers by datatype and value', () => {
  expect(differences(rows('1.0'), rows('1.00'), unordered)).toEqual([]);
  expect(differences(rows('1.0'), rows('1'), unordered)).toEqual([
    'Expected 1 rows, got 1',
    'missing: ?key="1"^^<xsd:decimal>',
    'extra: ?key="1"^^<xsd:integer>',
  ]);
});

it('counts repeated rows unless the test is lax', () => {
  expect(differences(rows('"a"', '"a"'), rows('"a"'), unordered)).toContain('missing: ?key="a"');
  expect(differences(rows('"a"', '"a"'), rows('"a"'), { asSet: true, order: [] })).toEqual([]);
});

it('lets only ties change places under ORDER BY', () => {
  const ordered = { asSet: false, order: ['key'] };
  const expected = rows('1\t"a"', '1\t"b"', '2\t"c"');
  expect(differences(expected, rows('1\t"b"', '1\t"a"', '2\t"c"'), ordered)).toEqual([]);
  expect(differences(expected, expected.toReversed(), ordered)).toContain('The rows are in the wrong order');
});

it('reads quoted and empty CSV cells', () => {
  expect(
    formatOf('result.csv')!
      .read('a,b\r\n"x,""y""",\r\n')
      .map(row => [row.a.value, row.b]),
  ).toEqual([['x,"y"', undefined]]);
});

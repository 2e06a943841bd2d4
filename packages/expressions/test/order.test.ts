import { resultOf } from '../../../test/support/expressions';
import { compareValues, equalValues, orderValues, ValueIndex } from '../lib/internal';

/** In ascending order. Those in one string tie. */
const ASCENDING = [
  '?unbound',
  'BNODE()',
  ':Z',
  ':a',
  '"NaN"^^xsd:double "NaN"^^xsd:float',
  '"-INF"^^xsd:double',
  '0 -0e0 0.0',
  '0.1 0.1e0',
  '"0.1"^^xsd:float',
  '1 01 1.0 1e0 "1"^^xsd:float',
  '16777216 "16777217"^^xsd:float',
  '16777217',
  '9007199254740992 9007199254740993e0',
  '9007199254740993',
  'false "0"^^xsd:boolean',
  'true',
  '"-0500"^^xsd:gYear',
  '"2020-01-01T00:30:00+01:00"^^xsd:dateTime',
  '"2020-01-01"^^xsd:date "2020-01-01Z"^^xsd:date "2020-01-01T01:00:00+01:00"^^xsd:dateTime',
  '"2020-02"^^xsd:gYearMonth',
  '"09:00:00"^^xsd:time',
  '"P1D"^^xsd:duration "PT24H"^^xsd:dayTimeDuration',
  '"P1M"^^xsd:duration',
  '"P31D"^^xsd:duration',
  '"Zug"',
  '"apple" "apple"^^xsd:token',
  '"apple"@en',
  '"Åre"',
  '"\\uFFFD"',
  '"\\U00010000"',
  '"2020"^^xsd:date',
  '"x"^^:type',
  'TRIPLE(:a,:b,9) TRIPLE(:a,:b,9.0)',
  'TRIPLE(:a,:b,10)',
].flatMap((line, rank) => line.split(' ').map(text => ({ text, rank, value: resultOf(text) })));

const BOUND = ASCENDING.slice(1);

test.each(ASCENDING)('$text has its place among all others', ({ rank, value }) => {
  const misplaced = ASCENDING.filter(
    other => Math.sign(orderValues(value, other.value)) !== Math.sign(rank - other.rank),
  );
  expect(misplaced.map(({ text }) => text)).toEqual([]);
});

test('the order agrees with <', () => {
  const less = BOUND.flatMap(one =>
    BOUND.filter(other => compareValues(one.value, other.value) < 0).map(other => [one, other]),
  );
  expect(less.length).toBeGreaterThan(100);
  expect(less.filter(([one, other]) => one.rank >= other.rank)).toEqual([]);
});

test.each(BOUND)('an index finds just the values that equal $text', ({ value }) => {
  const index = new ValueIndex();
  for (const other of BOUND) {
    index.equalTo(value);
    index.add(other.value, other.text);
  }
  const equal = BOUND.filter(other => equalValues(value, other.value)).map(({ text }) => text);
  expect(index.equalTo(value).sort()).toEqual(equal.sort());
});

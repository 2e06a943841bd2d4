import fc from 'fast-check';
import { resultOf, table, written } from '../../../test/support/expressions';
import { FloatingSum } from '../lib/aggregates/FloatingSum';
import { accumulatorFor } from '../lib/internal';

function aggregate(name, values, ordered = false) {
  const accumulator = accumulatorFor({ name, distinct: false }, ordered);
  values.forEach(value => accumulator.add(resultOf(value)));
  return written(accumulator.result());
}

test.each(table`
  count → 0
  count 1 ?error "x"^^xsd:integer → 2
  sum → 0
  sum 9007199254740991 2 "1"^^xsd:byte → 9007199254740994
  sum 0.1 0.2 1 → 1.3
  sum 1 "0.5"^^xsd:float → "1.5E0"^^xsd:float
  sum 1e100 1e0 -1e100 → 1.0E0
  sum 1e308 1e308 -1e308 → 1.0E308
  sum 1e308 1e308 → "INF"^^xsd:double
  sum "INF"^^xsd:double "-INF"^^xsd:double → "NaN"^^xsd:double
  sum 1 "2" → error
  sum 1 ""^^xsd:integer → error
  sum 1 ?unbound → error
  avg → 0
  avg 1 2 → 1.5
  avg 1 1 2 → 1.333333333333333333
  avg 1 2e0 → 1.5E0
  avg 1 :a → error
  min → error
  min :c :b → :b
  min "a" "Z" → "Z"
  min 10 9.5 → 9.5
  min 1.0 01 1 → 01
  min 1 :a → :a
  min 1 ?unbound → error
  max :c :b → :c
  max 123456789012345678 123456789012345677 → 123456789012345678
  max "-0500"^^xsd:gYear "-0027"^^xsd:gYear → "-0027"^^xsd:gYear
  max 1 "x"^^xsd:integer → "x"^^xsd:integer
  max 1 ?unbound → 1
  sample → error
  sample ?unbound "b" "a" → "a"
  group_concat → ""
  group_concat "b"@en "a"@en → "a b"
  group_concat :a 01 → "01 urn:v:a"
  group_concat "a" BNODE() → error
  group_concat "a" ?unbound → error
`)('%s is %s, in either order', (line, result) => {
  const [name, ...values] = line.split(' ');
  expect([aggregate(name, values), aggregate(name, values.toReversed())]).toEqual([result, result]);
});

test('values that come sorted are taken that way', () => {
  expect(['group_concat', 'sample'].map(name => aggregate(name, ['"b"', '"a"'], true))).toEqual(['"b a"', '"b"']);
});

test('a sum of doubles is the exact sum, rounded once', () => {
  const terms = fc.array(
    fc.tuple(fc.integer({ min: -9, max: 9 }), fc.constantFrom(0, 1, 52, 53, 54, 106, 899, 901, 960)),
  );
  fc.assert(
    fc.property(terms, parts => {
      const sum = new FloatingSum();
      parts.forEach(([factor, power]) => sum.add(factor * 2 ** power));
      expect(sum.total() + 0).toBe(
        Number(parts.reduce((all, [factor, power]) => all + (BigInt(factor) << BigInt(power)), 0n)),
      );
    }),
    { seed: 12, numRuns: 3000 },
  );
});

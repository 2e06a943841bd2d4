import fc from 'fast-check';
import { add, compare, formatExact, multiply, parseExact, subtract } from '../lib/values/exact';

const PLACES = 12;

/** The decimal that is `units` divided by ten to the power of `places`. */
function spelled(units, places) {
  const digits = String(units < 0n ? -units : units).padStart(places + 1, '0');
  return `${units < 0n ? '-' : ''}${digits.slice(0, -places)}.${digits.slice(-places)}`.replace(/\.?0*$/u, '');
}

test('the quick ways for ordinary numbers give what whole-number arithmetic gives', () => {
  const decimals = fc
    .tuple(fc.nat(19), fc.nat(PLACES))
    .chain(([digits, shift]) =>
      fc.bigInt(-(10n ** BigInt(digits)), 10n ** BigInt(digits)).map(units => units * 10n ** BigInt(shift)),
    );
  fc.assert(
    fc.property(decimals, decimals, (one, other) => {
      const [left, right] = [one, other].map(units => parseExact(spelled(units, PLACES)));
      expect([
        ...[add, subtract, multiply].map(apply => formatExact(apply(left, right))),
        compare(left, right),
      ]).toEqual([
        spelled(one + other, PLACES),
        spelled(one - other, PLACES),
        spelled(one * other, 2 * PLACES),
        Math.sign(Number(one - other)),
      ]);
    }),
    { seed: 12, numRuns: 10_000 },
  );
});

import { evaluated, table } from '../../../test/support/expressions';

test.each(table`
  123456789012345678 + 1 → 123456789012345679
  9007199254740991 + 2 → 9007199254740993
  -9007199254740991 - 2 → -9007199254740993
  99999999999999999999 * 99999999999999999999 → 9999999999999999999800000000000000000001
  94906267 * 94906267 → 9007199515875289
  100000000000000000001 - 100000000000000000000 → 1
  0 * -1 → 0
  "+007"^^xsd:byte + 0 → 7
  "128"^^xsd:byte + 0 → error
  "0"^^xsd:positiveInteger + 0 → error
  "18446744073709551615"^^xsd:unsignedLong + 1 → 18446744073709551616
  "1.0"^^xsd:integer + 0 → error
  "0x10"^^xsd:integer + 0 → error
  " 1"^^xsd:integer + 0 → error
  ""^^xsd:integer + 0 → error
  1 + "1" → error
  1 + ?unbound → error
`)('integers: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  0.1 + 0.2 → 0.3
  1.1 * 1.1 → 1.21
  0.3 - 0.1 → 0.2
  1.0 + 1 → 2.0
  .5 + -.25 → 0.25
  "5."^^xsd:decimal + 0 → 5.0
  0.0000001 * 0.0000001 → 0.00000000000001
  1000000000000000000000.5 + 0.25 → 1000000000000000000000.75
  0.1000000000000000000000001 - 0.1 → 0.0000000000000000000000001
  "1e2"^^xsd:decimal + 0 → error
  "."^^xsd:decimal + 0 → error
`)('decimals: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  4 / 2 → 2.0
  1 / 8 → 0.125
  1 / 3 → 0.333333333333333333
  -2 / 3 → -0.666666666666666667
  1 / 3000000000000000000000 → 0.000000000000000000000333333333333333333
  123456789012345678901234567890 / 10 → 12345678901234567890123456789.0
  0 / -1 → 0.0
  1 / 0 → error
  1.0 / 0.0 → error
  1 / 0e0 → "INF"^^xsd:double
  -1e0 / 0 → "-INF"^^xsd:double
  0e0 / 0 → "NaN"^^xsd:double
`)('division: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  0.1e0 + 0.2e0 → 3.0000000000000004E-1
  1e308 * 10 → "INF"^^xsd:double
  "0.1"^^xsd:float + 1 → "1.1E0"^^xsd:float
  "16777216"^^xsd:float + 1 → "1.6777216E7"^^xsd:float
  "0.1"^^xsd:float + 0e0 → 1.0000000149011612E-1
  "+INF"^^xsd:double - "INF"^^xsd:float → "NaN"^^xsd:double
  "Infinity"^^xsd:double + 0 → error
  "inf"^^xsd:double + 0 → error
`)('floats and doubles: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  -(0e0) → -0.0E0
  -(0) → 0
  -("-128"^^xsd:byte) → 128
  +("01"^^xsd:int) → 1
  +("1") → error
  -(:a) → error
`)('signs: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  ABS(-123456789012345678901) → 123456789012345678901
  ABS(-1.50) → 1.5
  ABS(-0e0) → 0.0E0
  ABS("a") → error
`)('ABS: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  ROUND(2.5) → 3.0
  ROUND(-2.5) → -2.0
  ROUND(2.4999999999999999999) → 2.0
  ROUND(-100000000000000000000.5) → -100000000000000000000.0
  ROUND(-0.4) → 0.0
  ROUND(-0.4e0) → -0.0E0
  ROUND(0.49999999999999994e0) → 0.0E0
  ROUND("NaN"^^xsd:float) → "NaN"^^xsd:float
  ROUND(7) → 7
`)('ROUND: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  CEIL(-10.5) → -10.0
  CEIL(1.0000000000000000001) → 2.0
  CEIL(-0.5e0) → -0.0E0
  CEIL(true) → error
`)('CEIL: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  FLOOR(-10.5) → -11.0
  FLOOR(0.9999999999999999999) → 0.0
  FLOOR("-INF"^^xsd:double) → "-INF"^^xsd:double
`)('FLOOR: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  RAND() >= 0 && RAND() < 1 → true
  DATATYPE(RAND()) → xsd:double
`)('RAND: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

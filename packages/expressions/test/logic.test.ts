import { evaluated, table } from '../../../test/support/expressions';

test.each(table`
  !"" → true
  !"false" → false
  !0.0 → true
  !0.00000000000000000000001 → false
  !"NaN"^^xsd:double → true
  !"1"^^xsd:boolean → false
  !"yes"^^xsd:boolean → error
  !"a"@en → error
  !:a → error
`)('the effective boolean value: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  ?error || true → true
  true || ?error → true
  ?error || false → error
  false || 0 → false
  ?error && false → false
  true && ?error → error
  1 && "a" → true
`)('|| and &&: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  IF(1, "then", 1 / 0) → "then"
  IF("", 1 / 0, "else") → "else"
  IF(?error, 1, 2) → error
`)('IF: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  COALESCE(?x, 1 / 0, 02, 3) → 02
  COALESCE("x"^^xsd:integer, 1) → "x"^^xsd:integer
  COALESCE() → error
  BOUND(?x) → false
`)('COALESCE and BOUND: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  1 = 1.0 → true
  01 = 1e0 → true
  123456789012345678 = 123456789012345677 → false
  123456789012345678 = 123456789012345677e0 → true
  0.1 = "0.1"^^xsd:float → true
  0.1e0 = "0.1"^^xsd:float → false
  0e0 = -0e0 → true
  "NaN"^^xsd:double = "NaN"^^xsd:double → false
  "NaN"^^xsd:double != "NaN"^^xsd:double → true
  "INF"^^xsd:double = "INF"^^xsd:float → true
`)('= on numbers: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  "coop" = "co\u00ADop" → false
  "\u00E9" = "e\u0301" → false
  "a"@en = "a"@EN → true
  "a"@en = "a" → false
  "a"@en--ltr = "a"@en → false
  "a"^^xsd:token = "a" → true
  "1"^^xsd:boolean = true → true
  1 = "1" → false
  1 != true → true
  :a = "urn:v:a" → false
  "x"^^:type = "x"^^:type → true
  "x"^^:type = "y"^^:type → error
  "x"^^:type != "x" → error
  "x"^^:type != "x"@en → true
  "x"^^:type != :a → true
  "x"^^xsd:integer = "x"^^xsd:integer → true
  ""^^xsd:integer = 0 → error
  "a  b"^^xsd:token = "a  b" → error
  <<( :a :b 1 )>> = <<( :a :b 1.0 )>> → true
  <<( :a :b 1 )>> = <<( :a :c 1 )>> → false
  <<( :a :b 1 )>> = <<( :a :b "x"^^:type )>> → error
`)('= on other terms: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  "Z" < "a" → true
  "a" < "ab" → true
  "\uFFFD" < "\U00010000" → true
  "a"@en < "b"@en → true
  "a"@en < "b"@de → error
  false < true → true
  9007199254740993 > 9007199254740992 → true
  0.10000000000000000001 > 0.1 → true
  1 <= 1.0 → true
  1 >= 1.5e0 → false
  "INF"^^xsd:double >= "INF"^^xsd:double → true
  "NaN"^^xsd:double <= 1 → false
  "NaN"^^xsd:double >= 1 → false
  1 < "2" → error
  ""^^xsd:decimal < 5 → error
  :a < :b → error
  :a <= :a → error
`)('< and its relatives: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  sameTerm(1, 01) → false
  sameTerm(1 + 1, 2) → true
  sameTerm("1"^^xsd:int, 1) → false
  sameTerm("a"@en, "a"@EN) → true
  sameTerm("NaN"^^xsd:double, "NaN"^^xsd:double) → true
  sameTerm(<<( :a :b 1 )>>, TRIPLE(:a, :b, 1.0)) → false
  sameTerm(?x, ?x) → error
`)('sameTerm: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  2 IN (1 / 0, 2.0) → true
  2 IN (3, 1 / 0) → error
  2 IN (:a, "2") → false
  ?x IN () → false
  2 NOT IN (1 / 0, 2) → false
  2 NOT IN (3, 1 / 0) → error
  2 NOT IN () → true
  2e0 IN (:a, "2", 1, 3, 4, 5, 02) → true
  :b NOT IN (:a, "urn:v:b", 1, 3, 4, 5) → true
  "x"^^:type IN (1, 2, 3, 4, 5, 6) → error
  7 IN (1, 2, 3, 4, 5, "x"^^:type) → error
`)('IN and NOT IN: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

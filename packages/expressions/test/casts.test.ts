import { evaluated, table } from '../../../test/support/expressions';

test.each(table`
  xsd:string(:a) → "urn:v:a"
  xsd:string(01) → "1"
  xsd:string(1.0) → "1"
  xsd:string("1"^^xsd:boolean) → "true"
  xsd:string(999999e0) → "999999"
  xsd:string(1e6) → "1.0E6"
  xsd:string(1e-6) → "0.000001"
  xsd:string(-0e0) → "-0"
  xsd:string("0.1"^^xsd:float) → "0.1"
  xsd:string("2020-12-31T24:00:00.0+00:00"^^xsd:dateTime) → "2021-01-01T00:00:00Z"
  xsd:string("P14M"^^xsd:duration) → "P1Y2M"
  xsd:string("x"^^:type) → "x"
  xsd:string("x"^^xsd:integer) → error
  xsd:string(BNODE()) → error
`)('to a string: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  xsd:boolean(" 1 ") → true
  xsd:boolean("TRUE") → error
  xsd:boolean("") → error
  xsd:boolean(-0.1) → true
  xsd:boolean("NaN"^^xsd:double) → false
  xsd:boolean(:a) → error
`)('to a boolean: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  xsd:integer("-5") → -5
  xsd:integer("\t+005\n") → 5
  xsd:integer("123456789012345678901") → 123456789012345678901
  xsd:integer("1.0") → error
  xsd:integer("1 2") → error
  xsd:integer("\u00A01") → error
  xsd:integer("1"@en) → error
  xsd:integer(-1.9) → -1
  xsd:integer(-0.9e0) → 0
  xsd:integer(1e21) → 1000000000000000000000
  xsd:integer("2147483648"^^xsd:float) → 2147483648
  xsd:integer("INF"^^xsd:double) → error
  xsd:integer(true) → 1
`)('to an integer: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  xsd:decimal("-.50") → -0.5
  xsd:decimal("1e0") → error
  xsd:decimal(1e-7) → 0.0000001
  xsd:decimal("0.1"^^xsd:float) → 0.1
  xsd:decimal("NaN"^^xsd:float) → error
  xsd:decimal(false) → 0.0
`)('to a decimal: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  xsd:double("-1.e3") → -1.0E3
  xsd:double("-INF") → "-INF"^^xsd:double
  xsd:double("") → error
  xsd:double("1_0") → error
  xsd:double(9007199254740993) → 9.007199254740992E15
  xsd:float(16777217) → "1.6777216E7"^^xsd:float
  xsd:float(1e39) → "INF"^^xsd:float
  xsd:float(true) → "1.0E0"^^xsd:float
`)('to a float or a double: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  xsd:dateTime(" -0044-03-15T12:00:00.250-05:00 ") → "-0044-03-15T12:00:00.25-05:00"^^xsd:dateTime
  xsd:dateTime("2020-01-01") → error
  xsd:dateTime("2020-01-01+02:00"^^xsd:date) → "2020-01-01T00:00:00+02:00"^^xsd:dateTime
  xsd:date("2020-01-01T23:00:00-05:00"^^xsd:dateTime) → "2020-01-01-05:00"^^xsd:date
  xsd:date("2021-02-29") → error
  xsd:time("2020-01-01T23:59:59.9Z"^^xsd:dateTime) → "23:59:59.9Z"^^xsd:time
  xsd:time("2020-01-01"^^xsd:date) → error
  xsd:gYear("-0500-06-01"^^xsd:date) → "-0500"^^xsd:gYear
  xsd:gYear(2020) → error
  xsd:gYearMonth("2020-06-15Z"^^xsd:date) → "2020-06Z"^^xsd:gYearMonth
  xsd:gMonth("2020-06-15"^^xsd:date) → "--06"^^xsd:gMonth
  xsd:gMonthDay("2020-02-29"^^xsd:date) → "--02-29"^^xsd:gMonthDay
  xsd:gDay("2020-03-31"^^xsd:date) → "---31"^^xsd:gDay
  xsd:date("2020"^^xsd:gYear) → error
`)('to a date or a time: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  xsd:duration("PT36H") → "P1DT12H"^^xsd:duration
  xsd:dayTimeDuration("-P1Y2D"^^xsd:duration) → "-P2D"^^xsd:dayTimeDuration
  xsd:dayTimeDuration("P1Y") → error
  xsd:yearMonthDuration("P2D"^^xsd:dayTimeDuration) → "P0M"^^xsd:yearMonthDuration
  xsd:duration(1) → error
`)('to a duration: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  xsd:int(" 07") → "7"^^xsd:int
  xsd:byte(127.9) → "127"^^xsd:byte
  xsd:byte(128) → error
  xsd:nonNegativeInteger(-1) → error
  xsd:token(" a  b ") → "a b"^^xsd:token
  xsd:language("en GB") → error
  xsd:anyURI(:a) → "urn:v:a"^^xsd:anyURI
  xsd:dateTimeStamp("2020-01-01T00:00:00") → error
`)('to a narrower type: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

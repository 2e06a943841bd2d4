import { evaluated, table } from '../../../test/support/expressions';

test.each(table`
  STRLEN("") → 0
  STRLEN("a\U0001F600e\u0301"@en) → 4
  STRLEN(12) → error
`)('STRLEN: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  SUBSTR("foobar"@en, 4) → "bar"@en
  SUBSTR("12345", 0, 3) → "12"
  SUBSTR("12345", -3, 5) → "1"
  SUBSTR("12345", 5, -3) → ""
  SUBSTR("12345", 9) → ""
  SUBSTR("12345", -99999999999999999999, 100000000000000000002) → "12"
  SUBSTR("\U0001F600ab", 2, 1) → "a"
  SUBSTR("12345", "1") → error
`)('SUBSTR: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  UCASE("straße i"@tr--ltr) → "STRASSE I"@tr--ltr
  LCASE("ÅI"@tr) → "åi"@tr
  UCASE(:a) → error
`)('UCASE and LCASE: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  STRSTARTS("abc"@en, "a") → true
  STRSTARTS("abc", "") → true
  STRSTARTS("abc", "a"@en) → error
  STRENDS("abc"@en, "c"@en) → true
  STRENDS("abc", "b") → false
  STRENDS("abc"@en, "c"@de) → error
  CONTAINS("a.c", ".") → true
  CONTAINS("abc"@en--ltr, "b"@en) → error
  CONTAINS(123, "2") → error
`)('STRSTARTS, STRENDS and CONTAINS: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  STRBEFORE("abcb"@en, "b") → "a"@en
  STRBEFORE("abc"@en, "") → ""@en
  STRBEFORE("abc"@en, "z") → ""
  STRAFTER("abcb"@en, "b"@en) → "cb"@en
  STRAFTER("abc"@en, "") → "abc"@en
  STRAFTER("abc"@en, "c") → ""@en
  STRAFTER("abc"@en, "z") → ""
  STRAFTER("abc", "b"@en) → error
`)('STRBEFORE and STRAFTER: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  CONCAT() → ""
  CONCAT("a"@en, "b"@en) → "ab"@en
  CONCAT("a"@en, "b") → "ab"
  CONCAT("a"@en--rtl, "b"@en--rtl) → "ab"@en--rtl
  CONCAT("a"@en--rtl, "b"@en) → "ab"
  CONCAT("a", 1) → error
`)('CONCAT: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  ENCODE_FOR_URI("AC/DC & co?"@en) → "AC%2FDC%20%26%20co%3F"
  ENCODE_FOR_URI("-_.~!*'()%#") → "-_.~%21%2A%27%28%29%25%23"
  ENCODE_FOR_URI("é\U0001F600") → "%C3%A9%F0%9F%98%80"
`)('ENCODE_FOR_URI: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  LANGMATCHES("en-GB", "EN") → true
  LANGMATCHES("eng", "en") → false
  LANGMATCHES("de-Latn-DE", "de-DE") → false
  LANGMATCHES("de-DE", "*-DE") → false
  LANGMATCHES("de", "*") → true
  LANGMATCHES("", "*") → false
  LANGMATCHES("en"@en, "en") → error
`)('LANGMATCHES: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  MD5("abc") → "900150983cd24fb0d6963f7d28e17f72"
  MD5("abc"@en) → error
  SHA1("") → "da39a3ee5e6b4b0d3255bfef95601890afd80709"
  SHA256("abc") → "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"
  SUBSTR(SHA384("abc"), 1, 32) → "cb00753f45a35e8bb5a03d699ac65007"
  SUBSTR(SHA512("abc"), 1, 32) → "ddaf35a193617abacc417349ae204131"
`)('hashes: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

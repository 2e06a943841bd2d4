import { evaluated, table } from '../../../test/support/expressions';

test.each(table`
  isIRI(:a) && isURI(:a) → true
  isIRI("urn:v:a"^^xsd:anyURI) → false
  isIRI(?x) → error
  isBLANK(BNODE()) → true
  isBLANK(:a) → false
  isLITERAL("x"^^xsd:integer) → true
  isLITERAL(<<( :a :b 1 )>>) → false
  isNUMERIC("NaN"^^xsd:float) → true
  isNUMERIC("1200"^^xsd:byte) → false
  isNUMERIC("1") → false
  isTRIPLE(<<( :a :b 1 )>>) → true
  isTRIPLE(:a) → false
`)('the kinds of term: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  STR(01.50) → "01.50"
  STR(1.50 + 0) → "1.5"
  STR("x"^^xsd:date) → "x"
  STR(:a) → "urn:v:a"
  STR("a"@en) → "a"
  STR(BNODE()) → error
  STR(<<( :a :b 1 )>>) → error
`)('STR: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  LANG("a"@en-GB--rtl) → "en-gb"
  LANG(1) → ""
  LANG(:a) → error
  LANGDIR("a"@en--rtl) → "rtl"
  LANGDIR("a"@en) → ""
  LANGDIR(:a) → error
  hasLANG("a"@en--ltr) → true
  hasLANG(:a) → false
  hasLANGDIR("a"@en--ltr) → true
  hasLANGDIR("a"@en) → false
`)('LANG, LANGDIR, hasLANG and hasLANGDIR: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  DATATYPE("a") → xsd:string
  DATATYPE("x"^^xsd:int) → xsd:int
  DATATYPE("1"^^xsd:int + "1"^^xsd:int) → xsd:integer
  DATATYPE("a"@en) = rdf:langString → true
  DATATYPE(UCASE("a"@en--ltr)) = rdf:dirLangString → true
  DATATYPE(:a) → error
`)('DATATYPE: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  IRI("urn:v:a") → :a
  URI(:a) → :a
  IRI("http://example.org/é/../x") → <http://example.org/é/../x>
  IRI("relative") → error
  IRI("urn:v:a b") → error
  IRI("urn:v:a>") → error
  IRI("urn:v:a"@en) → error
`)('IRI: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  sameTerm(BNODE(), BNODE()) → false
  sameTerm(BNODE("a"), BNODE("a")) → true
  sameTerm(BNODE("a"), BNODE("b")) → false
  BNODE(1) → error
`)('BNODE: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  STRDT("01", xsd:integer) → 01
  STRDT("01", xsd:integer) + 1 → 2
  STRDT("x", xsd:integer) → "x"^^xsd:integer
  STRDT("a", rdf:langString) → error
  STRDT("a"@en, :type) → error
  STRDT("a", "urn:v:type") → error
`)('STRDT: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  STRLANG("a", "en-GB") → "a"@en-gb
  STRLANG("a", "") → error
  STRLANG("a", "en GB") → error
  STRLANG("a", "en--ltr") → error
  STRLANG("a"@de, "en") → error
  STRLANGDIR("a", "ar", "rtl") → "a"@ar--rtl
  STRLANGDIR("a", "ar", "RTL") → error
  STRLANGDIR("a", "", "rtl") → error
`)('STRLANG and STRLANGDIR: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  REGEX(STR(UUID()), "^urn:uuid:[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$") && isIRI(UUID()) → true
  STRLEN(STRUUID()) → 36
  STRUUID() = STRUUID() → false
`)('UUID and STRUUID: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  TRIPLE(:a, :b, TRIPLE(:c, :d, 1 + 1)) → <<( :a :b <<( :c :d 2 )>> )>>
  TRIPLE("a", :b, :c) → error
  TRIPLE(<<( :a :b :c )>>, :b, :c) → error
  TRIPLE(:a, BNODE(), :c) → error
  SUBJECT(<<( :a :b 01 )>>) → :a
  PREDICATE(<<( :a :b 01 )>>) → :b
  OBJECT(<<( :a :b 01 )>>) → 01
  OBJECT(:a) → error
`)('TRIPLE and its parts: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

// Terms at the edges of their datatypes, and the calls to try them in.

const typed = (datatype: string, ...forms: string[]): string[] => forms.map(form => `"${form}"^^xsd:${datatype}`);

export const TERMS = {
  number: [
    ...['0', '1', '-5', '3', '01', '123456789012345678', '123456789012345677', '9007199254740993'],
    ...['0.1', '2.5', '-2.5', '1.0', '0.000000001', '99999999999.99'],
    ...['0e0', '-0e0', '0.1e0', '-2.5e0', '1e21', '1e-7'],
    ...typed('double', 'NaN', 'INF', '-INF'),
    ...typed('float', '0.1', '16777217'),
    ...typed('byte', '7', '300'),
    ...typed('integer', '', '1.5', '0x1'),
    ...typed('decimal', '', '1e1'),
  ],
  text: [
    ...[
      '""',
      '"a"',
      '"B"',
      '"coop"',
      '"co\\u00ADop"',
      '"Åre ß"',
      '"\\U0001F600x"',
      '"\\uFFFD"',
      '"a/b & c?"',
      '"a\\nb"',
    ],
    ...['"-5"', '" 1"', '"1.50"', '"1e1"', '"true"', '"en"', '"en-GB"', '"*"', '"ltr"', '"urn:v:a"'],
    ...['"2020-02-29"', '"2020-01-01T00:00:00Z"', '"P1D"', '"a"@en', '"b"@en', '"a"@de', '""@en', '"a"@en--ltr'],
  ],
  pattern: [
    '"a"',
    '"^.$"',
    '"\\\\w+"',
    '"[a-z]"',
    '"(.)(.)"',
    '"\\\\d"',
    '"\\\\p{Lu}"',
    '"^b$"',
    '"a|B"',
    '"("',
    '"o*"',
  ],
  flags: ['""', '"i"', '"s"', '"m"', '"q"', '"x"', '"g"'],
  replacement: ['"-"', '""', '"[$0]"', '"$2 $1"'],
  time: [
    ...typed('dateTime', '2020-01-01T00:00:00Z', '2020-01-01T01:00:00+01:00', '2020-01-31T23:59:59.999999-05:00'),
    ...typed(
      'dateTime',
      '2020-01-01T00:00:00',
      '2019-12-31T24:00:00Z',
      '-0500-03-01T00:00:00Z',
      '12020-01-01T00:00:00Z',
      '2020',
    ),
    ...typed('date', '2020-02-29', '2020-02-29Z', '2020-03-01+14:00', '-0384-01-01', '2021-02-29'),
    ...typed('time', '00:00:00Z', '23:30:00-01:00', '12:00:00'),
    ...typed('gYear', '-0500', '2020', '2020Z'),
    ...typed('gYearMonth', '2020-02', '2020-10'),
    ...typed('gMonthDay', '--02-28'),
    ...typed('gMonth', '--02'),
    ...typed('gDay', '---15'),
    ...typed('duration', 'P60D', 'P1M', '-P1Y1DT1.5S', 'P30D', 'P'),
    ...typed('dayTimeDuration', 'PT36H', '-PT0.5S', 'PT0S'),
    ...typed('yearMonthDuration', 'P1Y', '-P1M'),
  ],
  other: [
    ':a',
    ':b',
    'xsd:integer',
    'true',
    'false',
    ...typed('boolean', '1', 'yes'),
    '"a"^^:type',
    '"b"^^:type',
    '<<( :a :b 1 )>>',
    '<<( :a :b 2.5 )>>',
    '?unbound',
  ],
};

export type Sort = keyof typeof TERMS | 'any';

/** A call, with a `%` for each argument; the sorts of argument that it is mostly given; and the sort of its result. */
export type Call = [template: string, args: Sort[], result: Sort];

const each = (names: string, make: (name: string) => Call[]): Call[] => names.split(' ').flatMap(make);
const functions = (names: string, args: Sort[], result: Sort): Call[] =>
  each(names, name => [[`${name}(${args.map(() => '%').join(', ')})`, args, result]]);
const operators = (names: string, sorts: Sort[], result?: Sort): Call[] =>
  each(names, name => sorts.map(sort => [`(% ${name} %)`, [sort, sort], result ?? sort]));

export const CALLS: Call[] = [
  ...operators('+ - * /', ['number', 'time']),
  ...operators('= != < <= > >=', ['number', 'text', 'time', 'any'], 'other'),
  ...operators('&& ||', ['any'], 'other'),
  ['(% IN (%, %))', ['any', 'any', 'any'], 'other'],
  ['(% NOT IN (%, %))', ['number', 'number', 'number'], 'other'],
  ...functions('- + ABS ROUND CEIL FLOOR', ['number'], 'number'),
  ...functions(
    '! isIRI isBLANK isLITERAL isNUMERIC isTRIPLE hasLANG hasLANGDIR DATATYPE xsd:boolean',
    ['any'],
    'other',
  ),
  ...functions('sameTerm COALESCE', ['any', 'any'], 'other'),
  ...functions('IF', ['any', 'any', 'any'], 'other'),
  ...functions('TRIPLE', ['other', 'other', 'any'], 'other'),
  ...functions('SUBJECT PREDICATE OBJECT', ['other'], 'other'),
  ...functions('STR LANG LANGDIR xsd:string', ['any'], 'text'),
  ...functions('xsd:integer xsd:decimal xsd:float xsd:double', ['any'], 'number'),
  ...functions(
    'xsd:dateTime xsd:date xsd:time xsd:gYear xsd:gYearMonth xsd:gMonth xsd:gMonthDay xsd:gDay',
    ['any'],
    'time',
  ),
  ...functions('xsd:duration xsd:dayTimeDuration xsd:yearMonthDuration TIMEZONE', ['time'], 'time'),
  ...functions('YEAR MONTH DAY HOURS MINUTES SECONDS', ['time'], 'number'),
  ...functions('TZ', ['time'], 'text'),
  ...functions('STRLEN', ['text'], 'number'),
  ...functions('IRI', ['text'], 'other'),
  ...functions('UCASE LCASE ENCODE_FOR_URI MD5 SHA1 SHA256 SHA384 SHA512', ['text'], 'text'),
  ...functions('STRBEFORE STRAFTER CONCAT STRLANG', ['text', 'text'], 'text'),
  ...functions('STRLANGDIR', ['text', 'text', 'text'], 'text'),
  ...functions('STRSTARTS STRENDS CONTAINS LANGMATCHES', ['text', 'text'], 'other'),
  ...functions('STRDT', ['text', 'other'], 'number'),
  ...functions('SUBSTR', ['text', 'number'], 'text'),
  ...functions('SUBSTR', ['text', 'number', 'number'], 'text'),
  ...functions('REGEX', ['text', 'pattern', 'flags'], 'other'),
  ...functions('REPLACE', ['text', 'pattern', 'replacement', 'flags'], 'text'),
];

export function filled(template: string, args: readonly string[]): string {
  let position = 0;
  return template.replaceAll('%', () => args[position++]);
}

import { formatTerm, UsageError } from '@mapless/model';
import { readTable } from '../lib/readTable';

function read(content, variables = ['coin', 'mint', 'name']) {
  const notices = [];
  const rows = readTable(Buffer.from(content), { name: 't.csv', variables, notify: notice => notices.push(notice) });
  const shown = rows.map(row => [...row].map(([name, term]) => `${name}=${term ? formatTerm(term) : ''}`).join(' '));
  return { rows: shown, notices };
}

const PLAIN = 'coin,mint\n007,http://a.test/rome\nZoë €,urn:m:1\n';
const ROWS = ['coin="007" mint=<http://a.test/rome>', 'coin="Zoë €" mint=<urn:m:1>'];
const utf16 = text => Buffer.from(text, 'utf16le');
const latin1 = text => Buffer.from(text, 'latin1');

test.each([
  ['commas', PLAIN],
  ['no last line break', PLAIN.trim()],
  ['semicolons, a byte-order mark and CRLF', `\uFEFF${PLAIN.replaceAll(',', ';').replaceAll('\n', '\r\n')}`],
  ['tabs in UTF-16', utf16(`\uFEFF${PLAIN.replaceAll(',', '\t')}`)],
  ['big-endian UTF-16 without a mark', utf16(PLAIN).swap16()],
  ['pipes and bare carriage returns', PLAIN.replaceAll(',', '|').replaceAll('\n', '\r')],
  ['mixed line breaks', PLAIN.replace('\n', '\r\n')],
  ['a sep= line', `sep=~\n${PLAIN.replaceAll(',', '~')}`],
  ['every cell quoted', PLAIN.replaceAll(/[^,\n]+/gu, '"$&"')],
  ['a space after each comma', PLAIN.replaceAll(',', ', ').replace('urn:m:1', '"$&"')],
  ['empty rows and columns', `\n,,\n${PLAIN.replaceAll('\n', ',\n , ,\n\n')}\u001A`],
  ['IRIs in spaces and brackets', PLAIN.replace('urn:m:1', ' <$&> ')],
  ['variables as the header', PLAIN.replace('coin,mint', '?coin,?mint')],
])('reads %s', (_, content) => {
  expect(read(content)).toEqual({ rows: ROWS, notices: [] });
});

test.each([
  [
    latin1(PLAIN.replace('€', '\u0080')),
    'Line 3 of the table t.csv is not UTF-8, so the file is read as windows-1252. If "Zoë"',
  ],
  [`Finds, "2024\n\n${PLAIN}`, 'Line 3 of the table t.csv is taken as the header'],
  [`Mint;\n${PLAIN.replaceAll(',', ';')}`, 'Line 2 of the table t.csv is taken as the header'],
  [`Name,My finds\n${PLAIN}`, 'Line 2 of the table t.csv is taken as the header'],
  [`${PLAIN}\uFEFFcoin,mint\n`, 'Line 4 of the table t.csv repeats the header'],
])('reads it right, with a notice: %#', (content, notice) => {
  expect(read(content)).toEqual({ rows: ROWS, notices: [expect.stringContaining(notice)] });
});

test.each([
  ['coin,name\n"a,""b""\r\nc",\n', [String.raw`coin="a,\"b\"\r\nc" name=`]],
  ['coin\tname\n12" disc\t\n', [String.raw`coin="12\" disc" name=`]],
  ['coin;name\n1,x;a, b, c\n', ['coin="1,x" name="a, b, c"']],
  ['Mint\nmint\nhttp://a.test/a b\n', ['Mint="mint"', 'Mint="http://a.test/a b"']],
  ['[coin],x\n1,"""a"""\n', [String.raw`[coin]="1" x="\"a\""`]],
  ['coin,mint\n', []],
])('keeps the cells of %j as typed', (content, rows) => {
  expect(read(content)).toEqual({ rows, notices: [] });
});

test.each([
  ['coin,name\n1\n2\n', ['coin="1" name=', 'coin="2" name='], /^Line 2 .* fewer cells .* 2 lines/u],
  [',coin\n0,1\n', ['column1="0" coin="1"'], /^Line 2 .* without a name, which becomes \?column1/u],
  ['coin,note\n1 , a\n', ['coin="1 " note=" a"'], /^Line 2 .* "1 " under "coin"/u],
  ['coin\na\u00A0b\n', ['coin="a\u00A0b"'], /^Line 2 .* hard to see/u],
  ['coin;note\n1,5;2,5\n', ['coin="1,5" note="2,5"'], /^Line 2 .* "1,5" under "coin", which no cast/u],
  ['coin\n"1,234.5"\n', ['coin="1,234.5"'], /which no cast/u],
  ['coin\n(no.)\n1\n2\n', ['coin="(no.)"', 'coin="1"', 'coin="2"'], /^Line 2 .* looks like units/u],
  ['coin\n1\n2\nTotal:\n', ['coin="1"', 'coin="2"', 'coin="Total:"'], /^Line 4 .* looks like a total/u],
])('tells of what is doubtful in %j', (content, rows, notice) => {
  expect(read(content)).toEqual({ rows, notices: [expect.stringMatching(notice)] });
});

test('SPARQL results keep their terms, in TSV and in JSON', () => {
  const rows = [
    String.raw`a="http://a.test/\t" b=`,
    'a="x"@en-gb--rtl b="007"^^<http://www.w3.org/2001/XMLSchema#integer>',
    'a=_:n b=<<( <urn:s> <urn:p> "o" )>>',
  ];
  const tsv = '?a\t?b\n"http://a.test/\\t"\t\n"x"@en-GB--rtl\t007\n_:n\t<<( <urn:s> <urn:p> "o" )>>\n';
  const [subject, predicate] = ['urn:s', 'urn:p'].map(value => ({ type: 'uri', value }));
  const bindings = [
    { a: { type: 'literal', value: 'http://a.test/\t' } },
    {
      a: { type: 'literal', value: 'x', 'xml:lang': 'en-GB', 'its:dir': 'rtl' },
      b: { type: 'literal', value: '007', datatype: 'http://www.w3.org/2001/XMLSchema#integer' },
    },
    {
      a: { type: 'bnode', value: 'n' },
      b: { type: 'triple', value: { subject, predicate, object: { type: 'literal', value: 'o' } } },
    },
  ];
  expect(read(tsv).rows).toEqual(rows);
  expect(read(JSON.stringify({ head: { vars: ['a', 'b'] }, results: { bindings } })).rows).toEqual(rows);
  expect(read('?a\n\n<urn:a>\n').rows).toEqual(['a=', 'a=<urn:a>']);
});

test.each([
  ['coin,name\n"a\r\nb",1\n2,Smith, J.\n', /^Line 4 .* has 3 cells, and the header 2/u],
  ['coin,name,name \n1,2,3\n', /^Line 1 .* two columns named "name"/u],
  ['coin,name\n1,a\n2,"b\n3,c\n', /^Line 3 .* never closed/u],
  ['coin,name\n1,"a\n2,"b"\n', /^Line 2 .* out of place/u],
  ['coin,name\n1,12" disc\n2,"a \\"b\\" c"\n', /^Line 3 .* out of place/u],
  ['coin,name\n1, "a"\n', /^Line 2 .* out of place/u],
  [Buffer.concat([Buffer.from('coin\né\n'), latin1('é\n')]), /^Line 3 .* not UTF-8, unlike the rest/u],
  [latin1('coin\n\u008Dab\n'), /^Line 2 .* neither UTF-8 nor windows-1252/u],
  [utf16('\uFEFFcoin\nab').subarray(0, -1), /^Line 2 .* not UTF-16LE/u],
  [Buffer.from('fffe000061000000', 'hex'), /in UTF-32/u],
  ['PK\u0003\u0004', /such as .xlsx or .ods.* Save it as CSV/u],
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /\(\.xls\)/u],
  ['SQLite format 3\0', /zero byte/u],
  ['<?xml version="1.0"?><Workbook/>', /is XML/u],
  ['[\n{"mint":"\\"a\\""}\n]', /Write those with -t json/u],
  ['{"head":{"vars":["a"]},"results":{"bindings":[', /cut short/u],
  ['{"head":{"vars":["a"]},"results":{"bindings":[{"a":{"value":"x"}}]}}', /no term for \?a in row 1/u],
  ['?mint\nhttp://a.test/rome\n', /^Line 2 .* leave the \? out/u],
  ['?a\t?b\n1\n', /^Line 2 .* has 1 cell/u],
  [' \n', /is empty/u],
  [',,\n', /has no header/u],
])('refuses %j', (content, message) => {
  expect(() => read(content)).toThrow(message);
  expect(() => read(content)).toThrow(UsageError);
});

import { Parser } from 'n3';
import { rewrite } from '../lib/rewrite';

const triples = new Parser().parse('<urn:s> <urn:p> "new" .');
const rewritten = (text, more) =>
  rewrite({ mediaType: 'text/turtle', text, triples, conditions: { 'if-match': '"1"' }, ...more });

test('comments and declarations stay in their order, and a # in a term is no comment', () => {
  const text = `# Top\nBASE <http://web.test/> @prefix v: <v#> . PREFIX : <#>\n<#a> v:p "# no", """\n# nor""", "x"@base . # End`;
  expect(rewritten(text).split('\n')).toEqual([
    ...['# Top', '@base <http://web.test/> .', '@prefix v: <v#> .', '@prefix : <#> .', '# End'],
    ...['<urn:s> <urn:p> "new" .', ''],
  ]);
});

test.each([
  ['', { mediaType: 'text/html' }, 'stored as text/html'],
  ['', { conditions: { 'if-unmodified-since': 'Mon, 01 Jan 2024 00:00:00 GMT' } }, 'strong ETag'],
  ['<a> <p> "open', {}, 'comments cannot be told'],
])('%j with %j is not replaced', (text, more, reason) => {
  expect(() => rewritten(text, more)).toThrow(reason);
});

// Documents as they are published.
import { read, readValues } from '../../../test/support/TinyReader';

const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
const turtle = text => ['text/turtle', `PREFIX : <urn:x:> ${text}`];

test.each([
  [turtle('<list?from=08:00> :p 1 .'), ['list?from=08:00 p 1']],
  [turtle(String.raw`:s :p "\uD83C\uDF0D" .`), ['s p 🌍']],
  [turtle(':s :p :War_1914–18 .'), ['s p War_1914–18']],
  [['text/n3', ':s :p 1 .'], ['doc#s doc#p 1']],
  [['text/n3', ':s = :t .'], ['doc#s http://www.w3.org/2002/07/owl#sameAs doc#t']],
])('%j', async (document, triples) => {
  expect(await readValues(document)).toEqual(triples);
});

test.each([
  [turtle(':s :p "v"@zh-classical, 1 .'), 'Malformed language tag "zh-classical" on line 1'],
  [turtle(String.raw`:s :p "\uD83C", 1 .`), 'Half a character'],
  [turtle(String.raw`:s :p "C:\data", 1 .`), 'Malformed escape'],
  [turtle(':s :p other:thing, 1 .'), 'Undefined prefix "other:"'],
  [turtle(`:s :p "v"^^<${RDF}langString>, 1 .`), 'No language tag'],
])('%j costs no other triple, and warns', async (document, warning) => {
  expect(await readValues(document)).toEqual(['s p 1', expect.stringContaining(warning)]);
});

test('reified triples within each other are all in their graph', async () => {
  const lines = await read('application/trig', '<g> { << << <a> <b> <c> >> <d> <e> >> <f> 1 }');
  expect(lines.map(line => line.split(' ').at(-1))).toEqual(['g', 'g', 'g']);
});

test('a missing dot makes no graph of the next subject', async () => {
  expect(await read('text/turtle', '<s> <p> "1" . <s> <p> <o>\n<t> <p> 2 .')).toEqual([
    's p "1"',
    '! Unexpected "<p>" on line 2',
  ]);
});

// Any text, as a parameter or as a cell, comes back the same. Oxigraph is the endpoint, and applies the patches.
import { toObject } from '@mapless/query-sparql';
import { readTable } from '@mapless/tables/internal';
import fc from 'fast-check';
import { text as textOf } from 'node:stream/consumers';
import { MockEndpoint } from '../support/mockEndpoint';
import { BASE, engine } from '../support/tinyWeb';
import { WritableWeb } from '../update/WritableWeb';
import { parameters } from './compare';

const AWKWARD =
  String.raw`" ' """ ''' \ \\ \u0022 \U0000007D \n { } # < > ?text $& $1 . ; , | @en ^^ _:b %22 + & 007 true`
    .split(' ')
    .concat(
      ' ',
      '\t',
      '\n',
      '\r',
      '\r\n',
      '\u0001',
      '\u0085',
      '\u2028',
      '\uFEFF',
      '^^<http://www.w3.org/2001/XMLSchema#string>',
    );
const anyText = fc.string({
  unit: fc.oneof(
    { weight: 4, arbitrary: fc.constantFrom(...AWKWARD) },
    { weight: 1, arbitrary: fc.string({ unit: 'binary', maxLength: 2 }) },
  ),
  maxLength: 8,
});

const read = content =>
  readTable(Buffer.from(content), { name: 't', variables: ['n', 'text'], notify: () => undefined });

async function asResults(text, mediaType) {
  const result = await engine.query('SELECT ?text {}', { initialBindings: { text } });
  return { values: read(await textOf((await engine.resultToString(result, mediaType)).data)) };
}

const WAYS = {
  'a parameter': text => ({ initialBindings: { text } }),
  'a cell in a program': text => ({ values: [{ text }] }),
  // In a spreadsheet's file an empty cell is no text, and a zero byte is refused.
  'a cell of a CSV file': text => (
    fc.pre(/^[^\0]+$/u.test(text)),
    { values: read(`n,text\r\n1,"${text.replaceAll('"', '""')}"\r\n`) }
  ),
  'a cell of results in JSON': text => asResults(text, 'application/sparql-results+json'),
  'a cell of results in TSV': text => (fc.pre(!text.includes('\0')), asResults(text, 'text/tab-separated-values')),
};

const texts = async (query, context) =>
  (await (await engine.queryBindings(query, context)).toArray()).map(row => toObject(row).back);

test.each(Object.entries(WAYS))('any text as %s comes back through a query, SERVICE and an update', (_, contextWith) =>
  fc.assert(
    fc.asyncProperty(anyText, fc.constantFrom('text/n3', 'application/sparql-update'), async (text, takes) => {
      const given = await contextWith(text);
      const web = new WritableWeb({ a: '<a> <says> <nothing> .' }, { takes });
      await web.update('INSERT DATA { <a> <note> ?text }', given);
      expect(await texts('SELECT ?back { <a> <note> ?text, ?back }', web.context(given))).toEqual([text]);

      const endpoint = new MockEndpoint(`${web.documents.a} <a> <note> <other> .`);
      const remote = `SELECT ?back { SERVICE <${BASE}sparql> { <a> <note> ?text, ?back FILTER(sameTerm(?text, ?back)) } }`;
      expect(await texts(remote, endpoint.context(given))).toEqual([text]);

      await web.update('DELETE DATA { <a> <note> ?text }', given);
      expect(web.state).toEqual({ a: 'a says nothing' });
    }),
    parameters(15),
  ),
);

// Some endpoints compare language tags by case, so a term is sent as the query or its document spelt it.
import { MockEndpoint } from '../support/mockEndpoint';
import { BASE, engine } from '../support/tinyWeb';

const ME = { me: '<me> <says> "color"@en-US .' };
const ENDPOINT = { sources: [{ type: 'sparql', value: `${BASE}sparql` }] };
const labels = habits => new MockEndpoint('<c> <label> "color"@en-US, false .', ME, habits);

test.each([
  ['SERVICE <sparql> { ?c <label> "color"@en-US }', {}, '"color"@en-US'],
  ["SERVICE <sparql> { ?c <label> ?l VALUES ?l { '''color''' @EN-us } }", {}, '"color"@EN-us'],
  ['SERVICE <sparql> { ?c <label> false FILTER(4.50 -1 > - 1e3) }', {}, /false.*4\.50\W+1\W+1e3/u],
  ['SERVICE <sparql> { ?c <label> "false"^^xsd:boolean }', {}, '"false"^^<'],
  ['<me> <says> ?l SERVICE <sparql> { ?c <label> ?l }', {}, '"color"@en-US'],
  ['?c <label> "color"@en-US', ENDPOINT, '"color"@en-US'],
  ['?c <label> false', ENDPOINT, '> false'],
  ['<me> <says> ?l . ?c <label> ?l', { sources: [`${BASE}me`, ...ENDPOINT.sources], focus: true }, '"color"@en-US'],
])('%s sends its terms as they were spelt', async (pattern, context, sent) => {
  const server = labels();
  expect(await server.select(`SELECT ?c { ${pattern} }`, context)).toEqual([{ c: 'c' }]);
  expect(server.queries.join()).toMatch(sent);
});

test('a row and LANG have a tag in lower case', async () => {
  const query = 'SELECT ?l (LANG(?l) AS ?tag) { <me> <says> ?l }';
  const [row] = await (await engine.queryBindings(query, labels().context())).toArray();
  expect(row.get('tag').value).toBe('en-us');
  expect(JSON.stringify(row.get('l'))).toMatch(/^(?!.*en-US).*"en-us"/u);
});

test.each([false, true])('SERVICE binds a variable that is named ?__proto__, with XML %s', async xml => {
  const query = 'SELECT (?__proto__ AS ?c) { SERVICE <sparql> { ?__proto__ <label> false } }';
  expect(await labels({ xml }).select(query)).toEqual([{ c: 'c' }]);
});

import { documentsWeb, webFetch } from '@mapless/web';
import { fromArray } from 'asynciterator';
import { Parser, Store } from 'n3';
import * as oxigraph from 'oxigraph';
import { BASE, short, TinyWeb } from '../support/tinyWeb';

const DOCUMENTS = { me: '<me> <knows> <a>, <b>, [] .', a: '<a> <name> "A" .', b: '<b> <name> "B" .' };
const AGES = '<a> <age> 30 . <b> <age> 40 . <stranger> <age> 50 . <a> <pet> [ <name> "Rex" ] .';

/** The documents, and a SPARQL endpoint at `sparql` that holds `AGES`. */
function withEndpoint(headers = {}) {
  const store = new oxigraph.Store();
  store.load(AGES, { format: 'text/turtle', base_iri: BASE });
  const documents = documentsWeb(DOCUMENTS);
  const queries = [];
  const fetch = webFetch({
    lookUp(request) {
      const { pathname, search } = new URL(request.url);
      if (pathname !== '/sparql') {
        return documents.lookUp(request);
      }
      const query = new URLSearchParams(request.method === 'POST' ? String(request.body) : search).get('query');
      queries.push(query);
      const type = query.startsWith('CONSTRUCT') ? 'text/turtle' : 'application/sparql-results+json';
      return { type, headers, body: store.query(query, { results_format: type }) };
    },
  });
  const web = new TinyWeb({});
  return { web, queries, select: (query, context = {}) => web.select(query, { fetch, ...context }) };
}

const JOINED = 'SELECT ?n ?age { <me> <knows> ?f . ?f <name> ?n ; <age> ?age }';
const BOTH = [
  { n: 'A', age: '30' },
  { n: 'B', age: '40' },
];

describe.each(['symmetric-hash', 'separated', 'iterator'])('with %s', join => {
  test('an endpoint as a seed joins with the traversed data', async () => {
    const { select, queries } = withEndpoint();
    expect(await select(JOINED, { join, sources: ['me', `sparql@${BASE}sparql`] })).toEqual(BOTH);
    expect(queries).toHaveLength(1);
  });

  test('an RDF/JS store does too, and so does a string', async () => {
    const store = new Store(new Parser({ baseIRI: BASE }).parse(AGES));
    const stream = { match: (...terms) => fromArray(store.getQuads(...terms)) };
    const text = { type: 'serialized', value: AGES, mediaType: 'text/turtle', baseIRI: BASE };
    for (const source of [store, { type: 'rdfjs', value: stream }, text]) {
      expect(await new TinyWeb(DOCUMENTS).select(JOINED, { join, sources: ['me', source] })).toEqual(BOTH);
    }
  });

  test('SERVICE is asked only about the values that the walk finds', async () => {
    const { select, queries } = withEndpoint();
    expect(
      await select('SELECT ?n ?age { <me> <knows> ?f . ?f <name> ?n SERVICE <sparql> { ?f <age> ?age } }', { join }),
    ).toEqual(BOTH);
    expect(queries.every(query => /VALUES \?f \{( <[^>]+\/[ab]>)+ \}/u.test(query))).toBe(true);
  });
});

test('an endpoint keeps its blank nodes across patterns, and answers a pattern without variables truthfully', async () => {
  const { select } = withEndpoint();
  const sources = [{ type: 'sparql', value: `${BASE}sparql` }];
  expect(
    await select('SELECT ?n { <a> <pet> ?p . ?p <name> ?n . <a> <age> 30 }', { sources, follow: ['none'] }),
  ).toEqual([{ n: 'Rex' }]);
  expect(await select('SELECT ?p { <a> <pet> ?p . <a> <age> 31 }', { sources, follow: ['none'] })).toEqual([]);
});

test('the links in a store are followed', async () => {
  const store = new Store(new Parser({ baseIRI: BASE }).parse('<urn:x> <knows> <b> .'));
  expect(await new TinyWeb(DOCUMENTS).select('SELECT ?n { ?x <knows>/<name> ?n }', { sources: [store] })).toEqual([
    { n: 'B' },
  ]);
});

test('an answer that an endpoint calls cut is read on, but fails a SERVICE', async () => {
  const { web, select } = withEndpoint({ 'x-sparql-maxrows': '2' });
  await select('SELECT * { ?s <age> ?o }', { sources: [`sparql@${BASE}sparql`], follow: ['none'] });
  expect(web.report.failures).toEqual([]);
  await expect(select('SELECT * { SERVICE <sparql> { ?s ?p ?o } }')).rejects.toThrow('cut its answer');
});

test('a long SERVICE query is posted', async () => {
  const filter = `FILTER(?o != "${'x'.repeat(3000)}")`;
  expect(await withEndpoint().select(`SELECT ?o { SERVICE <sparql> { <a> <age> ?o ${filter} } }`)).toEqual([
    { o: '30' },
  ]);
});

test('a failing SERVICE fails the query unless it is SILENT', async () => {
  const { select } = withEndpoint();
  await expect(select('SELECT * { SERVICE <gone> { ?s ?p ?o } }')).rejects.toThrow(`SERVICE <${BASE}gone> failed: 404`);
  expect(await select('SELECT * { <a> <name> ?n SERVICE SILENT <gone> { ?n ?p ?o } }')).toEqual([{ n: 'A' }]);
});

test('SERVICE keeps within --within, and needs its endpoint bound', async () => {
  const { select, queries } = withEndpoint();
  await expect(select('SELECT * { SERVICE <sparql> { ?s ?p ?o } }', { within: [`${BASE}a`] })).rejects.toThrow(
    'outside --within',
  );
  await expect(select('SELECT * { SERVICE ?e { ?s ?p ?o } }')).rejects.toThrow('SERVICE ?e has no endpoint');
  expect(queries).toEqual([]);
});

test.each([
  ['file:///etc/hosts', 'is not a URL that starts with http:// or https://'],
  [`ftp@${BASE}`, 'has an unknown type'],
  [42, 'A source must be a URL'],
])('the source %s is refused', async (source, message) => {
  await expect(new TinyWeb({}).select('SELECT * { ?s ?p ?o }', { sources: [source] })).rejects.toThrow(message);
});

test.each([
  ['SELECT * { <me> <knows> <a> }', {}, ['a', 'me'], ['Requesting a outside --within']],
  ['SELECT * { <me> <knows> <a>, <a#it>, <b> }', {}, ['a', 'b', 'me'], ['Requesting a and 1 more outside --within']],
  ['SELECT * FROM <a> { ?s ?p ?o }', { sources: ['me'] }, ['a', 'me'], ['Requesting a outside --within']],
  ['SELECT * FROM <a> { ?s ?p ?o }', { sources: ['a'] }, ['a'], []],
  ['SELECT * { <me> <knows> <a> }', { sources: ['me'] }, ['me'], []],
  ['SELECT * { <me> <knows> <a> }', { exclude: [`${BASE}a`] }, ['me'], []],
])('an IRI of the query that is requested outside --within gets a notice: %s %j', async (query, more, asked, said) => {
  const web = new TinyWeb(DOCUMENTS);
  const notices = [];
  const onNotice = text => notices.push(short(text).split(',')[0]);
  await web.select(query, { within: [`${BASE}me`], priority: 'bfs', onNotice, ...more });
  expect([web.requests.toSorted(), notices]).toEqual([asked, said]);
});

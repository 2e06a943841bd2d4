import { SparqlEndpointFetcher } from 'fetch-sparql-endpoint';
import { Parser } from 'n3';
import { BASE, short, TinyWeb } from '../support/tinyWeb';
import { closeEndpoints, DOCUMENTS, endpointOver, NAMES, type ITestEndpoint } from './endpoint';

const GRAPH = 'CONSTRUCT WHERE { <c> <name> ?name }';
const ASK = 'ASK { <a> <knows>+ <c> }';

let endpoint: ITestEndpoint;
beforeAll(async () => void (endpoint = await endpointOver(new TinyWeb(DOCUMENTS), { maxRequestBytes: 1000 })));
afterAll(closeEndpoints);

const all = (stream: unknown) => (stream as { toArray(): Promise<Record<string, { value: string }>[]> }).toArray();
const post = (type: string, body: BodyInit) =>
  fetch(`${endpoint.url}sparql`, { method: 'POST', headers: { 'content-type': type }, body });
const values = async (parameters: Record<string, string>) =>
  (await (await endpoint.get(parameters, { accept: 'text/csv' })).text()).trim().split('\r\n').slice(1).map(short);

describe.each([{ method: 'GET' }, { method: 'POST' }, { method: 'POST', directPost: true }] as const)(
  'fetch-sparql-endpoint with %j',
  options => {
    const client = new SparqlEndpointFetcher(options);

    test('selects, asks and constructs', async () => {
      const url = `${endpoint.url}sparql`;
      const rows = await all(await client.fetchBindings(url, NAMES));
      expect(rows.map(row => row.name.value).sort()).toEqual(['A', 'Bé', 'C']);
      expect(await client.fetchAsk(url, ASK)).toBe(true);
      expect(await client.fetchAsk(url, 'ASK { <c> <name> "é" }')).toBe(false);
      expect((await all(await client.fetchTriples(url, GRAPH))).map(quad => quad.object.value)).toEqual(['C']);
    });
  },
);

test.each([
  [NAMES, '*/*', 'application/sparql-results+json', '"value":"Bé"'],
  [NAMES, 'application/json; charset=utf-8', 'application/sparql-results+json', '"value":"Bé"'],
  [NAMES, 'text/csv;q=0.5, application/sparql-results+xml', 'application/sparql-results+xml', '</sparql>'],
  [NAMES, 'text/*, text/csv;q=0', 'text/tab-separated-values; charset=utf-8', '"Bé"'],
  [ASK, 'application/xml', 'application/sparql-results+xml', '<boolean>true</boolean>'],
  [GRAPH, '*/*', 'text/turtle; charset=utf-8', '"C"'],
  [GRAPH, 'application/n-triples', 'application/n-triples', `<${BASE}c> <${BASE}name> "C" .`],
  [GRAPH, 'application/json', 'application/ld+json', '"@value": "C"'],
])('%s with Accept: %s', async (query, accept, type, text) => {
  const response = await endpoint.get({ query }, { accept });
  expect(response.headers.get('content-type')).toBe(type);
  expect(await response.text()).toContain(text);
});

test.each([NAMES, 'ASK { <a> <knows>+/<name> "D" }', 'SELECT * { <a> <knows> ?x . ?x <none> ?y }'])(
  'the JSON for %s holds the report',
  async query => {
    const { report } = await (await endpoint.get({ query })).json();
    expect(report).toMatchObject({
      complete: true,
      failures: [{ url: `${BASE}gone`, reason: '404 Not Found', status: 404 }],
    });
  },
);

test("the request's dataset replaces the query's, and leaves its base", async () => {
  const query = 'SELECT ?name FROM <a> { ?x <name> ?name }';
  expect(await values({ query, 'default-graph-uri': `${BASE}c` })).toEqual(['C']);
  const named = 'SELECT ?g { GRAPH ?g { ?x <name> ?name } }';
  expect(await values({ query: named, 'named-graph-uri': `${BASE}b` })).toEqual(['b']);
  const based = '# Note\nPREFIX p: <x#> BASE <deep/> SELECT (IRI("e") AS ?e) {}';
  expect(await values({ query: based, 'default-graph-uri': `${BASE}c` })).toEqual(['deep/e']);
});

test('a client chooses seeds and strategies', async () => {
  const query = 'SELECT DISTINCT ?name { ?x <name> ?name ; <knows> ?y }';
  expect(await values({ query, seed: `${BASE}a`, follow: 'none', join: 'separated' })).toEqual(['A']);
});

test('it describes itself', async () => {
  const quads = new Parser().parse(await (await fetch(`${endpoint.url}sparql`)).text());
  const objects = (name: string) => quads.filter(quad => quad.predicate.value.endsWith(name)).map(q => q.object.value);
  expect(objects('#endpoint')).toEqual([`${endpoint.url}sparql`]);
  expect(objects('#resultFormat')).toContain('http://www.w3.org/ns/formats/SPARQL_Results_CSV');
});

test.each<[number, string, () => Promise<Response>]>([
  [400, 'line 1', () => endpoint.get({ query: 'SELECT ?x WHERE { ?x ?y }' })],
  [400, 'no query', () => endpoint.get({ format: 'json' })],
  [400, 'more than one query', () => fetch(`${endpoint.urlOf({ query: ASK })}&query=ASK{}`)],
  [400, 'only reads', () => post('application/sparql-update', 'CLEAR ALL')],
  [400, 'only reads', () => post('application/x-www-form-urlencoded', 'update=CLEAR+ALL')],
  [400, 'not UTF-8', () => post('application/sparql-query', new Uint8Array([0xff]))],
  [400, 'This engine has', () => endpoint.get({ query: ASK, priority: 'best' })],
  [400, 'takes a number', () => endpoint.get({ query: ASK, timeout: 'NaN' })],
  [400, 'not a URL', () => endpoint.get({ query: ASK, seed: 'file:///data.ttl' })],
  [404, '/sparql', () => fetch(`${endpoint.url}query`)],
  [405, 'GET, HEAD, POST', () => fetch(`${endpoint.url}sparql`, { method: 'PUT' })],
  [406, 'text/csv', () => endpoint.get({ query: NAMES }, { accept: 'text/turtle' })],
  [413, '1000 bytes', () => post('application/sparql-query', ASK.padEnd(500_000))],
  [414, '1000 bytes', () => endpoint.get({ query: ASK.padEnd(1001) })],
  [415, 'application/sparql-query', () => post('text/plain', ASK)],
  [415, 'UTF-8', () => post('application/sparql-query; charset=utf-16', ASK)],
  [502, 'The only seed failed', () => endpoint.get({ query: NAMES, seed: `${BASE}gone` })],
  [502, 'The only seed failed', () => endpoint.get({ query: GRAPH, seed: `${BASE}gone` })],
  [502, 'The only seed failed', () => endpoint.get({ query: ASK, seed: `${BASE}gone` })],
])('%i: %s', async (status, text, send) => {
  const response = await send();
  expect([response.status, await response.text()]).toEqual([status, expect.stringContaining(text)]);
});

test('/events tells the walk, the rows with their documents, and the report', async () => {
  const lines = (await (await fetch(endpoint.urlOf({ query: NAMES }, 'events'))).text()).trim().split('\n');
  const events = lines.map(line => JSON.parse(short(line)));
  expect(events[0]).toEqual({ type: 'head', form: 'bindings', variables: ['name'] });
  expect(events).toContainEqual(expect.objectContaining({ type: 'link', url: 'b', from: 'a', rule: 'match' }));
  expect(events).toContainEqual({ type: 'failure', url: 'gone', reason: '404 Not Found', status: 404, from: 'a' });
  expect(events).toContainEqual(
    expect.objectContaining({ values: [{ type: 'literal', value: 'Bé' }], documents: ['a', 'b'] }),
  );
  expect(events.at(-1)).toMatchObject({ type: 'report', rows: 3, complete: true });
  expect(events.findLast(({ type }) => type === 'cost').requests).toBe(events.at(-1).requests);
  // The seed has the first name, and the look-ups of its links start before that row is read.
  expect(events.find(({ type }) => type === 'row').lookUps).toBe(1);
});

test.each(['.5', '5.', '5e1'])('a bound can be written %s', async timeout => {
  expect((await endpoint.get({ query: ASK, timeout })).status).toBe(200);
});

test("/settings has the engine's strategies", async () => {
  const { strategies } = await (await fetch(`${endpoint.url}settings`)).json();
  expect(strategies.join).toEqual({ available: expect.arrayContaining(['iterator']), chosen: ['symmetric-hash'] });
  expect(strategies.follow.available).toContain('all');
  expect(strategies.priority.available).toContain('bfs');
  expect(strategies.priority.available).not.toContain('oracle');
  expect(strategies.plan.available).toContain('written');
});

test('a client can ask for focus, and is told of open patterns', async () => {
  const response = await endpoint.get({ query: 'SELECT * { ?x <knows> <b> }', focus: 'true' });
  expect(response.headers.get('mapless-open-patterns')).toBe('1');
  expect((await response.json()).report).toMatchObject({ requests: 1, openPatterns: [`?x <${BASE}knows> <${BASE}b>`] });
});

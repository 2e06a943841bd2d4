import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { settled, TinyWeb } from '../support/tinyWeb';
import { closeEndpoints, DOCUMENTS, endpointOver, NAMES } from './endpoint';

const SORTED = `${NAMES} ORDER BY ?name`;
const NUMBERS = { n: `<n> <is> ${[...Array(3000).keys()]} .` };
const PRODUCT = '<n> <is> ?a, ?b';

afterEach(closeEndpoints);

test('rows are sent while the walk goes on, and the trailers say how it ended', async () => {
  const web = new TinyWeb(DOCUMENTS, ['b']);
  const response = await (await endpointOver(web)).raw({ query: NAMES }, { accept: 'text/csv' });
  await once(response, 'readable');
  expect(web.reports).toEqual([]);
  web.release('b');
  expect(await text(response)).toBe('name\r\nA\r\nBé\r\nC\r\n');
  expect(response.trailers).toEqual({
    'mapless-ended': 'exhausted',
    'mapless-complete': 'true',
    'mapless-failures': '1',
  });
});

test.each([
  ['sparql', NAMES],
  ['sparql', 'ASK { <a> <knows>+/<name> "C" }'],
  ['events', NAMES],
])('a client that leaves /%s stops the walk of %s', async (route, query) => {
  const web = new TinyWeb(DOCUMENTS, ['b']);
  const endpoint = await endpointOver(web);
  const client = new AbortController();
  const reading = fetch(endpoint.urlOf({ query }, route), { signal: client.signal }).then(response => response.text());
  while (!web.requests.includes('b')) {
    await settled(1);
  }
  client.abort();
  await expect(reading).rejects.toThrow('aborted');
  await endpoint.idle();
  web.release('b');
  await settled();
  expect(web.requests).not.toContain('c');
});

test('an answer that is cut short before its first row gets an error status', async () => {
  const endpoint = await endpointOver(new TinyWeb(DOCUMENTS, ['c']));
  const documents = await endpoint.get({ query: 'ASK { <a> <knows>+/<name> "C" }', maxDocuments: '1' });
  expect([documents.status, documents.headers.get('mapless-ended')]).toEqual([422, 'max-documents']);
  const time = await endpoint.get({ query: 'SELECT * { <c> ?p ?o }', timeout: '0.01' });
  expect([time.status, time.headers.get('mapless-ended')]).toEqual([504, 'timeout']);
});

test('an answer that is cut short after its first row breaks off', async () => {
  const web = new TinyWeb(DOCUMENTS, ['b']);
  const response = await (await endpointOver(web)).get({ query: NAMES, 'max-depth': '1' }, { accept: 'text/csv' });
  expect(response.status).toBe(200);
  web.release('b');
  await expect(response.text()).rejects.toThrow('terminated');
});

test("with partial=true it ends well and says so, and a client cannot raise the operator's bound", async () => {
  const endpoint = await endpointOver(new TinyWeb(DOCUMENTS), { context: { maxDocuments: 2 } });
  const { results, report } = await (await endpoint.get({ query: SORTED, partial: 'true', maxDocuments: '9' })).json();
  expect(results.bindings).toHaveLength(2);
  expect(report).toMatchObject({ ended: 'max-documents', complete: false });
});

test('a query too many is refused until a place is free', async () => {
  const web = new TinyWeb(DOCUMENTS, ['b']);
  const endpoint = await endpointOver(web, { maxQueries: 1 });
  const first = await endpoint.get({ query: NAMES });
  const second = await endpoint.get({ query: NAMES });
  expect([second.status, second.headers.get('retry-after')]).toEqual([503, '1']);
  web.release('b');
  await first.text();
  expect((await endpoint.get({ query: NAMES })).status).toBe(200);
});

test.each(['sparql', 'events'])('a client that does not read /%s loses its place at the deadline', async route => {
  const endpoint = await endpointOver(new TinyWeb(NUMBERS), { grace: 0, context: { timeout: 0.5 } });
  const response = await fetch(endpoint.urlOf({ query: `SELECT * { ${PRODUCT} }` }, route));
  await endpoint.idle();
  expect(await response.text().catch(() => 'broken')).toMatch(/^broken$|"type":"error"/u);
});

test('a computation without end is stopped at the deadline', async () => {
  const endpoint = await endpointOver(new TinyWeb(NUMBERS), { grace: 0, context: { timeout: 0.3 } });
  expect((await endpoint.get({ query: `SELECT * { ${PRODUCT} FILTER(?a + ?b < 0) }` })).status).toBe(504);
});

test('a shutdown refuses new queries, and lets those under way end', async () => {
  const web = new TinyWeb(DOCUMENTS, ['b']);
  const endpoint = await endpointOver(web, { grace: 60 });
  const response = await endpoint.get({ query: NAMES });
  const closed = endpoint.close();
  expect((await endpoint.get({ query: NAMES })).status).toBe(503);
  expect(await (await fetch(`${endpoint.url}health`)).json()).toEqual({ status: 'closing', queries: 1 });
  web.release('b');
  expect((await response.json()).results.bindings).toHaveLength(3);
  await closed;
});

test('a shutdown breaks off what outlasts the grace', async () => {
  const endpoint = await endpointOver(new TinyWeb(DOCUMENTS, ['b']), { grace: 0 });
  const reading = (await endpoint.get({ query: NAMES })).text().catch(error => error.message);
  await endpoint.close();
  expect(await reading).toBe('terminated');
});

test('a fault in the setup is told to the operator, and not to the client', async () => {
  const notices = [];
  const context = { cache: 'memory', onNotice: message => notices.push(message) };
  const endpoint = await endpointOver(new TinyWeb(DOCUMENTS), { context });
  const events = await (await fetch(endpoint.urlOf({ query: NAMES }, 'events'))).text();
  expect(notices).toEqual([expect.stringContaining('The metadata cache is read but not filled')]);
  expect(events).not.toContain('cache');
});

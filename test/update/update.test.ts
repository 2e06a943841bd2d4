import { Parser, Store } from 'n3';
import { closeEndpoints, endpointOver } from '../endpoint/endpoint';
import { mapless } from '../support/command';
import { closeServers, listen, TURTLE } from '../support/servers';
import { BASE, short, TinyWeb } from '../support/tinyWeb';
import { WritableWeb } from './WritableWeb';

const people = habits =>
  new WritableWeb({ ann: '<ann> <knows> <bob> ; <age> 30 .', bob: '<ann> <knows> <bob> . <bob> <age> 40 .' }, habits);
const BEFORE = people().state;
const OLDER =
  'DELETE { ?x <age> ?a } INSERT { ?x <age> ?b } WHERE { <ann> <knows>? ?x . ?x <age> ?a BIND(?a + 1 AS ?b) }';
const outcomes = web => web.report.changes.map(({ url, outcome }) => `${short(url)} ${outcome}`);

afterEach(closeEndpoints);
afterEach(closeServers);

test.each([
  [OLDER, { ann: 'ann age 31, ann knows bob', bob: 'ann knows bob, bob age 41' }],
  ['DELETE DATA { <ann> <knows> <bob> }', { ann: 'ann age 30', bob: 'bob age 40' }],
  ['DELETE WHERE { <ann> <knows> ?x }', { ann: 'ann age 30', bob: 'bob age 40' }],
  ['DELETE DATA { GRAPH <bob> { <ann> <knows> <bob> } }', { bob: 'bob age 40' }],
  ['WITH <bob> DELETE { ?s ?p ?o } WHERE { ?s ?p ?o }', { bob: '' }],
  ['INSERT DATA { <cy#me> <at> [ <city> <gone> ] }', { cy: '_ city gone, cy#me at _' }],
  ['INSERT DATA { GRAPH <ann> { <bob> <age> 41 } }', { ann: 'ann age 30, ann knows bob, bob age 41' }],
  ['INSERT { <new> <n> 1 } WHERE { FILTER NOT EXISTS { <new> <n> ?n } }', { new: 'new n 1' }],
  ['INSERT { ?a <of> <ann> . <ann> <p> ?none } WHERE { <ann> <age> ?a }', {}],
  ['INSERT DATA { <ann> <age> 30 } ; DELETE DATA { <ann> <likes> <gone> }', {}],
  [
    'INSERT DATA { <ann> <tmp> 1 } ; DELETE { <ann> <tmp> ?n } INSERT { <ann> <n> ?n } WHERE { <ann> <tmp> ?n }',
    { ann: 'ann age 30, ann knows bob, ann n 1' },
  ],
])('%s', async (update, changed) => {
  for (const takes of ['text/n3', 'application/sparql-update']) {
    const web = people({ takes });
    await web.update(update);
    expect(web.state).toEqual({ ...BEFORE, ...changed });
    expect([...new Set(web.writes)].sort()).toEqual(Object.keys(changed).map(name => `PATCH ${name}`));
  }
});

test('destination takes the new triples, and a server without PATCH has the document put', async () => {
  const web = people({ takes: '' });
  await web.update('INSERT DATA { <urn:x> <p> 1 . [] <p> 2 }', { destination: `${BASE}notes` });
  expect(web.state.notes).toBe('_ p 2, urn:x p 1');
});

test("a document's blank nodes can change, also those that look alike", async () => {
  const web = new WritableWeb({ a: '<a> <at> [ <zip> 1 ], [ <zip> 2 ], [ <zip> 2 ] .' });
  await web.update('DELETE { ?b <zip> 1 } INSERT { ?b <zip> 9 } WHERE { <a> <at> ?b . ?b <zip> 1 }');
  await web.update('DELETE { <a> <at> ?b . ?b <zip> 2 } WHERE { SELECT ?b { <a> <at> ?b . ?b <zip> 2 } LIMIT 1 }');
  expect(web.state.a).toBe('_ zip 2, _ zip 9, a at _, a at _');
});

test.each([
  ['INSERT DATA { <ann> <p> 1 }', { write: undefined }, 'only reads unless it is given --write'],
  ['LOAD <ann>', {}, 'but not LOAD'],
  ['INSERT DATA { ?b <p> 1 }', {}, 'take no variables'],
  ['INSERT DATA { <ann> <p> 1 . <urn:x> <p> 1 }', {}, '<urn:x> has no document'],
  ['INSERT DATA { <ann> <p> _:b . <bob> <p> _:b }', {}, 'cannot be in both'],
  ['INSERT { ?x <p> 1 } WHERE { <ann> <knows> ?x }', { within: [`${BASE}ann`] }, 'outside --within'],
  ['INSERT { ?x <p> 1 } WHERE { <ann> <age> ?a BIND(<http://127.0.0.1:1/> AS ?x) }', {}, 'private address'],
  [
    'DELETE WHERE { ?x <age> ?a }',
    { sources: [`${BASE}ann`, new Store(new Parser({ baseIRI: BASE }).parse('<cy> <age> 1 .'))] },
    'cannot be deleted from',
  ],
  [OLDER, { maxDocuments: 1 }, 'Nothing was written, since --max-documents cut the walk short'],
])('nothing is written for %s with %j', async (update, context, message) => {
  const web = people();
  await expect(web.update(update, context)).rejects.toThrow(message);
  expect(web.writes).toEqual([]);
});

test('force writes what a short walk has found, and dryRun writes nothing', async () => {
  const web = people();
  await web.update(OLDER, { write: undefined, dryRun: true });
  expect([web.state, outcomes(web)]).toEqual([BEFORE, ['ann not written', 'bob not written']]);
  await web.update(OLDER, { maxDocuments: 1, force: true });
  expect([web.writes, web.report.complete]).toEqual([['PATCH ann'], false]);
});

test.each([
  ['conflict', web => web.edit('bob', '<bob> <age> 77 .'), 'bob age 77'],
  ['failed', () => new Response('Over quota', { status: 507 }), BEFORE.bob],
  ['unknown', () => Promise.reject(Object.assign(new Error('reset'), { code: 'ECONNRESET' })), BEFORE.bob],
])('a move that ends in "%s" halfway loses nothing', async (outcome, act, bob) => {
  const web = people({ onWrite: name => name === 'bob' && act(web) });
  const move = 'DELETE { <ann> <age> ?a } INSERT { <archive> <was> ?a . <bob> <was> ?a } WHERE { <ann> <age> ?a }';
  await expect(web.update(move)).rejects.toThrow('after 1 of 3 documents');
  expect(outcomes(web)).toEqual(['archive written', `bob ${outcome}`, 'ann not written']);
  expect(web.writes).toEqual(['PATCH archive', 'PATCH bob']);
  expect(web.state).toEqual({ ...BEFORE, archive: 'archive was 30', bob });
});

test('the endpoint never writes', async () => {
  const web = new TinyWeb({ a: '' });
  const endpoint = await endpointOver(web, { context: { write: true } });
  expect((await endpoint.get({ query: 'INSERT DATA { <a> <p> 1 }', write: 'true' })).status).toBe(400);
  expect(web.requests).toEqual([]);
});

test('the command has a status for each ending', async () => {
  const { url } = await listen(({ method, url: path }, response) =>
    response.writeHead(method === 'GET' || path === '/' ? 200 : 412, TURTLE).end('<> <urn:next> </other> .'),
  );
  const run = (...args) => mapless('-b', url, '--write', ...args);
  const WALK = 'INSERT { <> <urn:saw> ?x } WHERE { <> <urn:next> ?x }';
  expect(
    await Promise.all([run(WALK), run(WALK, '--max-documents', '1'), run('INSERT DATA { <other> <urn:p> 1 }')]),
  ).toEqual([
    { status: 0, stdout: '', stderr: `mapless: written: ${url} (0 triples out, 1 in)\n` },
    { status: 3, stdout: '', stderr: expect.stringContaining('Nothing was written') },
    { status: 1, stdout: '', stderr: expect.stringContaining(`failed: ${url}other`) },
  ]);
});

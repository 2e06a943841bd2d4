// The command, whose queries run in threads. The other tests of the endpoint run them in the caller's.
import { documentsWeb, serveWeb } from '@mapless/web';
import { once } from 'node:events';
import { get } from 'node:http';
import { text } from 'node:stream/consumers';
import { inFolder, mapless } from '../support/command';
import { serve } from '../support/serve';

const SMALL_HEAP = { NODE_OPTIONS: '--max-old-space-size=96' };
const LIGHT = 'SELECT ?name { <a> <knows>/<name> ?name }';
const PRODUCT = '<n> <is> ?a, ?b, ?c';

let web;
let release;
const servers = [];

beforeEach(async () => {
  const held = new Promise(resolve => (release = resolve));
  const documents = {
    a: { body: '<a> <knows> <b> .', headers: { 'cache-control': 'max-age=600' } },
    b: '<b> <name> "B" ; <likes> <a> .',
    n: `<n> <is> ${[...Array(2000).keys()]} .`,
    slow: '<slow> <name> "Slow" .',
  };
  web = await serveWeb(documentsWeb(documents), { latency: url => (url.endsWith('slow') ? held : 0) });
});

afterEach(async () => {
  await Promise.all(servers.splice(0).map(server => server.stop('SIGKILL')));
  await web.close();
});

async function start(args, env = {}) {
  const server = await serve(['--within', web.url, '-b', web.url, ...args], env);
  servers.push(server);
  const urlOf = (query, route = 'sparql') => `${server.url}${route}?${new URLSearchParams({ query })}`;
  const ask = (query, signal?) => fetch(urlOf(query), { headers: { accept: 'text/csv' }, signal });
  const queries = async () => (await (await fetch(`${server.url}health`)).json()).queries;
  const until = async count => {
    while ((await queries()) !== count) {
      await new Promise(setImmediate);
    }
  };
  return { ...server, urlOf, ask, until };
}

test.each([
  ['the heap', [], SMALL_HEAP],
  ['--max-memory', ['--max-memory', '40'], {}],
])('a query that outgrows %s ends alone, and the next is answered', async (_, args, env) => {
  const { ask, until } = await start(['--workers', '1', ...args], env);
  const waiting = ask('SELECT ?name { <slow> <name> ?name }');
  await until(1);
  for (const query of [
    `SELECT * { ${PRODUCT} } ORDER BY ?c`,
    'SELECT (COUNT(DISTINCT CONCAT(STR(?a), " ", STR(?b))) AS ?n) { <n> <is> ?a, ?b }',
  ]) {
    const response = await ask(query);
    expect([response.status, await response.text()]).toEqual([422, expect.stringContaining('max-memory')]);
  }
  release();
  expect(await (await waiting).text()).toBe('name\r\nSlow\r\n');
  expect(await (await ask(LIGHT)).text()).toBe('name\r\nB\r\n');
});

test('queries without end hold up neither the others, nor /health, nor a shutdown', async () => {
  const { ask, until, stop } = await start(['--workers', '1', '--grace', '0']);
  const client = new AbortController();
  const endless = [undefined, client.signal].map(signal =>
    ask(`SELECT (COUNT(*) AS ?n) { ${PRODUCT} }`, signal).catch(error => error),
  );
  await until(2);
  expect(await (await ask(LIGHT)).text()).toBe('name\r\nB\r\n');
  client.abort();
  await until(1);
  expect(await stop('SIGTERM')).toMatchObject({ status: 0, stderr: '' });
  expect(await Promise.all(endless)).toMatchObject([{ status: 503 }, { name: 'AbortError' }]);
});

test('--max-time, a wrong query, trailers, events and a long answer come through a thread', async () => {
  const { ask, urlOf } = await start(['--max-time', '3']);
  const late = ask(`SELECT (COUNT(*) AS ?n) { ${PRODUCT} }`);
  expect((await ask('SELECT')).status).toBe(400);
  const [long] = await once(get(urlOf(`SELECT * { ${PRODUCT} } LIMIT 30000`)), 'response');
  expect(JSON.parse(await text(long)).results.bindings).toHaveLength(30_000);
  expect(long.trailers).toMatchObject({ 'mapless-ended': 'limit' });
  const events = (await (await fetch(urlOf(LIGHT, 'events'))).text()).trim().split('\n');
  expect(events.map(line => JSON.parse(line).type)).toEqual(
    expect.arrayContaining(['head', 'document', 'row', 'report']),
  );
  expect([(await late).status, (await late).headers.get('mapless-ended')]).toEqual([504, 'max-time']);
});

test('the caches in memory are one for all threads', async () => {
  const { ask, until } = await start(['--workers', '2', '--cache', 'memory', '--cache-seeds', '--http-cache']);
  await (await ask(LIGHT)).text();
  await until(0);
  // This keeps the first thread busy, so that the next query goes to the second.
  const waiting = ask('ASK { <slow> ?p "none" }');
  await until(1);
  expect(await (await ask('SELECT ?fan { ?fan <likes> <a> }')).text()).toBe(`fan\r\n${web.url}b\r\n`);
  expect(web.requests.filter(({ url }) => url.endsWith('/a'))).toHaveLength(1);
  release();
  await waiting;
});

test('what the last query has learnt is in the cache after a shutdown, and its log was written', async () => {
  await inFolder(async folder => {
    const { ask, stop } = await start(['--cache', folder, '-l', 'info']);
    await (await ask(LIGHT)).text();
    expect(await stop('SIGTERM')).toMatchObject({ status: 0, stderr: expect.stringContaining(`Fetched ${web.url}b`) });
    expect((await mapless('cache', 'export', '--cache', folder)).stdout).toContain(`${web.url}b`);
  });
});

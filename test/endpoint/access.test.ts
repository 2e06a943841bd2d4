import { existsSync } from 'node:fs';
import path from 'node:path';
import { documentsWeb, serveWeb } from '@mapless/web';
import { inFolder, mapless } from '../support/command';
import { serve } from '../support/serve';
import { TinyWeb } from '../support/tinyWeb';
import { closeEndpoints, DOCUMENTS, endpointOver, NAMES } from './endpoint';

const APP = 'https://app.example';

afterEach(closeEndpoints);

test.each([
  [403, { host: 'rebound.example' }],
  [403, { origin: 'https://other.example' }],
  [403, { origin: 'null' }],
  [403, { 'sec-fetch-site': 'cross-site' }],
  [403, { 'sec-fetch-site': 'same-site', origin: 'http://127.0.0.1:1' }],
  [200, { host: 'localhost:8080', origin: 'http://localhost:8080' }],
  [200, { host: 'proxy.example' }],
  [200, { 'sec-fetch-site': 'same-origin', origin: 'https://proxy.example' }],
  [200, { 'sec-fetch-site': 'cross-site', origin: APP }],
])('%i for %j', async (status, headers) => {
  const web = new TinyWeb(DOCUMENTS);
  const endpoint = await endpointOver(web, { cors: [`${APP}/`], allowHost: ['proxy.example'] });
  expect((await endpoint.raw({ query: NAMES }, headers)).resume().statusCode).toBe(status);
  expect(web.requests.length > 0).toBe(status === 200);
});

test.each([
  [[], 403, null],
  [[APP], 204, APP],
  [['*'], 204, '*'],
])('a preflight with cors %j', async (cors, status, allowed) => {
  const { url } = await endpointOver(new TinyWeb({}), { cors });
  const response = await fetch(`${url}sparql`, { method: 'OPTIONS', headers: { origin: APP } });
  expect([response.status, response.headers.get('access-control-allow-origin')]).toEqual([status, allowed]);
});

test('a client sets no option outside the list', () =>
  inFolder(async folder => {
    const endpoint = await endpointOver(new TinyWeb(DOCUMENTS));
    const reach = ['proxy', 'within', 'allow-private', 'untrustedSeeds', 'concurrency', 'maxDocumentBytes'];
    for (const name of [...reach, 'http-cache-dir', 'revalidate', 'offline', 'record', 'replay']) {
      const response = await endpoint.get({ query: NAMES, [name]: endpoint.url });
      expect([response.status, await response.text()]).toEqual([400, expect.stringContaining('Only the operator')]);
    }
    const report = path.join(folder, 'report.json');
    await (await endpoint.get({ query: NAMES, report, context: JSON.stringify({ report }) })).text();
    expect(existsSync(report)).toBe(false);
  }));

test("the command reaches a private address only at the operator's seeds, and ends well on SIGTERM", async () => {
  const closed = await serveWeb(documentsWeb({ secret: '<secret> <is> "kept" .' }));
  const secret = `${closed.url}secret`;
  const open = await serveWeb(
    documentsWeb({ a: `<a> <p> <${secret}> .`, b: '<b> <p> "B" .', c: { redirect: secret } }),
  );
  const server = await serve([`${open.url}a`]);
  const ask = async (parameters: Record<string, string>) =>
    (await fetch(`${server.url}sparql?${new URLSearchParams(parameters)}`)).text();
  try {
    const query = 'SELECT * { ?s ?p ?o }';
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:/u);
    expect(await ask({ query, seed: `${open.url}b` })).toContain('"B"');
    expect(await ask({ query })).toContain(secret);
    await ask({ query, seed: secret });
    await ask({ query, seed: `sparql@${secret}` });
    await ask({ query, seed: `${open.url}c` });
    await ask({ query, 'default-graph-uri': secret });
    await ask({ query: `SELECT * FROM <${secret}> { ?s ?p ?o }` });
    await ask({ query: `SELECT * { SERVICE <${secret}> { ?s ?p ?o } }` });
    expect(closed.requests).toEqual([]);
  } finally {
    const outcome = await server.stop('SIGTERM');
    await Promise.all([open.close(), closed.close()]);
    expect(outcome).toMatchObject({ status: 0, stderr: '' });
  }
});

test.each([
  [['--port', 'http'], 'from 0 to 65535'],
  [['--cors', 'app.example'], '--cors takes'],
  [['--join', 'best'], 'This engine has'],
  [['data.ttl'], 'is not a URL'],
])('serve %j is refused before it listens', async (args, text) => {
  expect(await mapless('serve', ...args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(text) });
});

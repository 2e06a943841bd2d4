import { closeServers, listen, TURTLE } from '../support/servers';
import { engine, TinyWeb } from '../support/tinyWeb';

afterEach(async () => {
  closeServers();
  await engine.invalidateHttpCache();
});

const FRESH = { 'cache-control': 'max-age=3600' };

/** A document that says how many requests there have been, unless its ETag still holds. */
async function counter(headers, status = () => 200) {
  const served = await listen((request, response) =>
    headers.etag && request.headers['if-none-match'] === headers.etag
      ? response.writeHead(304).end()
      : response.writeHead(status(), { ...TURTLE, ...headers }).end(`<a:s> <a:p> ${served.paths.length} .`),
  );
  const web = new TinyWeb({});
  const read = context =>
    web.select('SELECT ?o { ?s ?p ?o }', { fetch: undefined, sources: [served.url], httpCache: true, ...context }).then(
      ([row]) => Number(row.o),
      error => error.message,
    );
  return { ...served, web, read };
}

test.each([
  [FRESH, 1, 0],
  [{ ...FRESH, vary: 'Accept' }, 1, 0],
  [{ expires: 'Fri, 01 Jan 2100 00:00:00 GMT' }, 1, 0],
  [{ 'cache-control': 'no-cache', etag: '"a"' }, 1, 1],
  [{ 'cache-control': 'no-store', etag: '"a"' }, 2, 1],
  [{ ...FRESH, age: '3601' }, 2, 1],
  [{ ...FRESH, vary: '*' }, 2, 1],
  [{}, 2, 1],
])('after %j, the next query reads version %i with %i requests', async (headers, version, requests) => {
  const { read, web } = await counter(headers);
  expect([await read(), await read(), web.report.requests]).toEqual([1, version, requests]);
});

test('is off by default, can be emptied, and keeps the limit on size', async () => {
  const { read } = await counter(FRESH);
  expect([await read(), await read({ httpCache: undefined }), await read()]).toEqual([1, 2, 1]);
  expect(await read({ maxDocumentBytes: 5 })).toContain('Larger than 5 bytes');
  await engine.invalidateHttpCache();
  expect(await read()).toBe(3);
});

test('a changed ETag brings the new version', async () => {
  const headers = { etag: '"a"' };
  const { read } = await counter(headers);
  await read();
  headers.etag = '"b"';
  expect([await read(), await read()]).toEqual([2, 2]);
});

test('a failure is not reused, nor hidden by an older response', async () => {
  const statuses = [404, 200, 502];
  const headers = { ...FRESH };
  const { read } = await counter(headers, () => statuses.shift());
  expect(await read()).toContain('404');
  Object.assign(headers, { 'cache-control': 'max-age=0, stale-if-error=3600' });
  expect([await read(), await read()]).toEqual([2, expect.stringContaining('502')]);
});

test('nothing crosses a login', async () => {
  const { read } = await counter(FRESH);
  const logins = ['a:1', undefined, 'a:1', 'b:2', undefined];
  const versions = [];
  for (const httpAuth of logins) {
    versions.push(await read({ httpAuth }));
  }
  expect(versions).toEqual([1, 2, 1, 3, 2]);
});

test('the age of a document makes it fresh only without a login', async () => {
  const { read } = await counter({ 'last-modified': 'Mon, 01 Jan 2001 00:00:00 GMT' });
  const httpAuth = 'a:1';
  expect([await read(), await read(), await read({ httpAuth }), await read({ httpAuth })]).toEqual([1, 1, 2, 3]);
});

test("a caller's fetch may log out at any time, so it shares nothing and reuses only what is public", async () => {
  const session = (url, init) => fetch(url, init);
  const { read } = await counter(FRESH);
  expect([await read({ fetch: session }), await read({ fetch: session }), await read()]).toEqual([1, 2, 3]);
  const open = await counter({ 'cache-control': 'public, max-age=3600' });
  expect([await open.read({ fetch: session }), await open.read({ fetch: session })]).toEqual([1, 1]);
});

import { documentsWeb, serveWeb } from '@mapless/web';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { TinyWeb } from '../support/tinyWeb';

const TURTLE = { 'content-type': 'text/turtle' };
const servers = [];
afterEach(() => Promise.all(servers.splice(0).map(close => close())));

async function listen(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  servers.push(() => server.close().closeAllConnections());
  return { server, url: `http://127.0.0.1:${server.address().port}/` };
}

describe.each([
  ['undici', undefined],
  ['fetch', globalThis.fetch],
])('the %s client', (_, fetch) => {
  const select = (context, query = 'SELECT ?o { ?s ?p ?o }') =>
    new TinyWeb({}).select(query, { fetch, follow: ['none'], ...context });

  test('asks for RDF, and decompresses', async () => {
    const { url } = await listen(({ headers }, response) =>
      response
        .writeHead(200, { ...TURTLE, 'content-encoding': 'gzip' })
        .end(
          gzipSync(`<a:s> <a:p> ${/text\/turtle/u.test(headers.accept) && /gzip/u.test(headers['accept-encoding'])} .`),
        ),
    );
    expect(await select({ sources: [url] })).toEqual([{ o: 'true' }]);
  });

  test('goes through the proxy, also after a redirect, and keeps the URL as the base', async () => {
    const server = await serveWeb(
      documentsWeb({
        'http://example.test/old': { redirect: 'http://example.test/dir/new' },
        'http://example.test/dir/new': '<s> <p> <o> .',
      }),
    );
    servers.push(server.close);
    expect(await select({ sources: ['http://example.test/old'], proxy: server.proxy })).toEqual([
      { o: 'http://example.test/dir/o' },
    ]);
  });

  test('gives up on a body that does not end', async () => {
    const { url } = await listen((_, response) => response.writeHead(200, TURTLE).write('<a:s> '));
    await expect(select({ sources: [url], httpTimeout: 50 })).rejects.toThrow(
      'No complete response within 50 ms (--http-timeout)',
    );
  });

  test.each(['plain', 'compressed'])('refuses a %s body over the limit', async path => {
    const body = `<a:s> <a:p> "${'x'.repeat(5000)}" .`;
    const { url } = await listen((request, response) =>
      request.url === '/plain'
        ? response.writeHead(200, TURTLE).end(body)
        : response.writeHead(200, { ...TURTLE, 'content-encoding': 'gzip' }).end(gzipSync(body)),
    );
    await expect(select({ sources: [url + path], maxDocumentBytes: 1000 })).rejects.toThrow('Larger than 1000 bytes');
  });

  test('names a refused connection', async () => {
    const { server, url } = await listen();
    await once(server.close(), 'close');
    await expect(select({ sources: [url] })).rejects.toThrow('ECONNREFUSED');
  });

  test('drops an open request when the query is met', async () => {
    let dropped;
    let answer;
    const { url } = await listen((request, response) => {
      if (request.url === '/never') {
        dropped = once(response, 'close');
      } else {
        answer = () => response.writeHead(200, TURTLE).end('<a:s> <a:p> 1 .');
      }
      return dropped && answer?.();
    });
    expect(await select({ sources: [`${url}never`, url] }, 'SELECT ?o { ?s ?p ?o } LIMIT 1')).toEqual([{ o: '1' }]);
    await dropped;
  });
});

test('undici keeps its connections alive', async () => {
  const { server, url } = await listen((request, response) =>
    response.writeHead(200, TURTLE).end(`<> <a:p> <${Math.min(Number(request.url.slice(1)) + 1, 50)}> .`),
  );
  let connections = 0;
  server.on('connection', () => connections++);
  expect(
    await new TinyWeb({}).select('SELECT * { ?s ?p ?o }', { fetch: undefined, sources: [`${url}1`] }),
  ).toHaveLength(50);
  expect(connections).toBeLessThan(5);
});

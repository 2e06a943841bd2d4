import { documentsWeb, serveWeb } from '@mapless/web';
import { once } from 'node:events';
import { brotliCompressSync, createGzip, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { closeServers, listen, TURTLE } from '../support/servers';
import { TinyWeb } from '../support/tinyWeb';

afterEach(closeServers);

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
    const rows = await select({ sources: ['http://example.test/old'], proxy: server.proxy }).finally(server.close);
    expect(rows).toEqual([{ o: 'http://example.test/dir/o' }]);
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

  test.each([
    ['identity', Buffer.from],
    ['GZIP', gzipSync],
    ['x-gzip', gzipSync],
    ['deflate', deflateSync],
    ['deflate', deflateRawSync],
    ['br', brotliCompressSync],
    ['gzip, br', text => brotliCompressSync(gzipSync(text))],
  ])('reads %s that comes byte by byte (%#)', async (encoding, encode) => {
    const { url } = await listen((_, response) => {
      response.writeHead(200, { ...TURTLE, 'content-encoding': encoding });
      encode('<a:s> <a:p> "é€😀" .').forEach(byte => response.write(Buffer.of(byte)));
      response.end();
    });
    expect(await select({ sources: [url] })).toEqual([{ o: 'é€😀' }]);
  });

  test.each(['identity', 'gzip'])('stops an endless %s body at the limit', async encoding => {
    const { url } = await listen((_, response) => {
      response.writeHead(200, { ...TURTLE, 'content-encoding': encoding });
      const body = encoding === 'gzip' ? createGzip({ flush: 2 }) : response;
      const more = () => response.destroyed || body.write(' '.repeat(2 ** 16), () => setImmediate(more));
      more();
      return body === response || body.pipe(response);
    });
    await expect(select({ sources: [url], maxDocumentBytes: 2 ** 20 })).rejects.toThrow('(--max-document-bytes)');
  });

  test('drops a binary file at its headers, which is a failure only for a seed', async () => {
    const dropped = [];
    const { url } = await listen((request, response) => {
      if (request.url === '/') {
        return response.writeHead(200, TURTLE).end('<a:s> <a:p> <film> .');
      }
      dropped.push(once(response, 'close'));
      response.writeHead(200, { 'content-type': 'Video/MP4', 'content-length': 2 ** 40 }).write('never ends');
    });
    expect(await select({ sources: [url], follow: ['all'], strict: true })).toEqual([{ o: `${url}film` }]);
    await expect(select({ sources: [`${url}film`] })).rejects.toThrow('a binary file (video/mp4)');
    expect(await Promise.all(dropped)).toHaveLength(2);
  });

  test.each([300, 301, 302, 303, 307, 308])('follows a %i to a location in raw UTF-8', async status => {
    const { url } = await listen((request, response) =>
      request.url === '/'
        ? response.writeHead(status, { location: Buffer.from('/é/doc').toString('latin1') }).end()
        : response.writeHead(200, TURTLE).end('<s> <p> <o> .'),
    );
    expect(await select({ sources: [url] })).toEqual([{ o: `${url}%C3%A9/o` }]);
  });

  test('repeats a request twice after a reset, before or within the body', async () => {
    const { url, paths } = await listen((request, response) => {
      if (request.url === '/always' || paths.length === 1) {
        request.socket.destroy();
      } else if (paths.length === 2) {
        response.writeHead(200, TURTLE).write('<a:s> <a:p> 0 .', () => request.socket.destroy());
      } else {
        response.writeHead(200, TURTLE).end('<a:s> <a:p> 1 .');
      }
    });
    expect(await select({ sources: [url] })).toEqual([{ o: '1' }]);
    await expect(select({ sources: [`${url}always`] })).rejects.toThrow('other side closed');
    expect(paths).toEqual(['/', '/', '/', '/always', '/always', '/always']);
  });

  test.each([400, 406, 500])('asks once more, plainly, after a %i', async status => {
    const { url, paths } = await listen(({ url, headers }, response) =>
      response.writeHead(url === '/' && !/[,;]/u.test(headers.accept) ? 200 : status, TURTLE).end('<a:s> <a:p> 1 .'),
    );
    expect(await select({ sources: [url] })).toEqual([{ o: '1' }]);
    await expect(select({ sources: [`${url}always`] })).rejects.toThrow(`(${status} `);
    expect(paths.filter(path => !path.includes('?query='))).toHaveLength(4);
  });

  test('says who it is', async () => {
    const { url } = await listen(({ headers }, response) =>
      response.writeHead(200, TURTLE).end(`<a:s> <a:p> "${headers['user-agent']}" .`),
    );
    expect(await select({ sources: [url] })).toEqual([{ o: expect.stringMatching(/^Mapless\/.*SPARQL/u) }]);
  });

  test('names a refused connection', async () => {
    const { server, url } = await listen(() => undefined);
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

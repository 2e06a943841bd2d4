// How a change reaches its server, and what the report says of it.
import { constants } from 'node:http2';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { QueryEngine } from '@mapless/query-sparql';
import { inFolder, start } from '../support/command';
import { times } from '../support/mockEndpoint';
import { certificateIn, listenSecurely } from '../support/secureServers';
import { closeServers, listen, TURTLE } from '../support/servers';
import { engine } from '../support/tinyWeb';
import { literalsIn, status, WritableWeb } from './WritableWeb';

const SWAP = 'DELETE { ?s <urn:p> ?o } INSERT { ?s <urn:p> "new" } WHERE { ?s <urn:p> ?o }';
const FROM_A = { sources: ['a'] };

afterEach(closeServers);

describe.each(['text/n3', 'application/sparql-update'])('in a patch of %s', takes => {
  test.each(['false', '4.50', '1e3', '"colour"@en-GB', '"1"^^<http://www.w3.org/2001/XMLSchema#integer>'])(
    '%s is deleted and moved as its document spelt it',
    async literal => {
      const web = new WritableWeb({ a: `<a> <p> ${literal} .` }, { takes, comparesSpellings: true });
      await web.update('DELETE { <a> <p> ?o } INSERT { <a> <q> ?o } WHERE { <a> <p> ?o }');
      expect(literalsIn(web.bodies[0])).toEqual([literal, literal]);
    },
  );

  test('a deleted term is spelt as in the document, and a new one as in the update', async () => {
    const web = new WritableWeb(
      { a: '<a> <p> "x"@en-GB, "false"^^<http://www.w3.org/2001/XMLSchema#boolean> .' },
      { takes },
    );
    await web.update('DELETE DATA { <a> <p> "x"@EN-gb, false } ; INSERT DATA { <a> <p> "y"@nl-BE, 4.50 }');
    expect(literalsIn(web.bodies[0])).toEqual([
      '"x"@en-GB',
      expect.stringMatching(/^"false"\^\^/u),
      '"y"@nl-BE',
      '4.50',
    ]);
  });
});

describe('a server that converts what it has stored', () => {
  const CONVERTED = '<a> <urn:k> [ <urn:p> "old" ; <urn:name> "colour"@en-gb ] .';
  const storing = (type, text) =>
    new WritableWeb(
      { a: CONVERTED },
      {
        onRead: (_, { headers }) =>
          headers.accept === '*/*' && new Response(text, { headers: { 'content-type': type, etag: '"0"' } }),
      },
    );

  test.each([
    [
      'image/svg+xml',
      '<svg xmlns="http://www.w3.org/2000/svg" about="" rel="urn:k"><text property="urn:p">old</text></svg>',
    ],
    ['application/ld+json', '{"@id":"","urn:k":{"urn:p":"old"}}'],
  ])('keeps its %s', async (type, text) => {
    const web = storing(type, text);
    await expect(web.update(`INSERT DATA { <b> <p> 1 } ; ${SWAP}`, FROM_A)).rejects.toThrow(`is stored as ${type}`);
    expect(web.writes).toEqual([]);
  });

  test('gets Turtle back with its comments, and with the spellings that it had stored', async () => {
    const web = storing('text/turtle', '# By hand\n<a> <urn:k> [ <urn:name> "colour"@en-GB ; <urn:p> "old" ] .');
    await web.update(SWAP, FROM_A);
    expect(web.writes).toEqual(['PUT a']);
    expect([web.bodies[0].split('\n')[0], literalsIn(web.bodies[0])]).toEqual([
      '# By hand',
      ['"colour"@en-GB', '"new"'],
    ]);
  });
});

test.each([
  ['a mark', '"v1-gzip"', '<a> <urn:p> 1 .'],
  ['another value', '"packed"', '<a> <urn:p> 1 .'],
  ['a weak form', 'W/"v1"', '[] <urn:p> 1 .'],
])('a proxy that compresses, and gives the ETag %s, causes no conflict', async (_, packed, text) => {
  const { url } = await listen(({ method, headers }, response) => {
    if (method !== 'GET') {
      response.writeHead(headers['if-match'] === '"v1"' ? 205 : 412).end();
    } else if (headers['accept-encoding'].includes('gzip')) {
      response.writeHead(200, { ...TURTLE, etag: packed, 'content-encoding': 'gzip' }).end(gzipSync(text));
    } else {
      response.writeHead(200, { ...TURTLE, etag: '"v1"' }).end(text);
    }
  });
  expect((await engine.update(SWAP, { sources: [url], follow: ['none'], write: true })).changes[0].outcome).toBe(
    'written',
  );
});

test.each([
  [303, 'written', undefined],
  [409, 'failed', '409'],
  [412, 'failed', '412'],
  [302, 'failed', expect.stringContaining('302')],
  [504, 'unknown', expect.stringContaining('may have been saved')],
])('after %i from an unchanged document, the outcome is "%s"', async (code, outcome, reason) => {
  const web = new WritableWeb({ a: '<a> <urn:p> 1 .' }, { onWrite: () => status(code, { location: 'elsewhere' }) });
  await web.update(SWAP, FROM_A).catch(() => undefined);
  expect([web.writes, web.report.changes[0].outcome, web.report.changes[0].reason]).toEqual([
    ['PATCH a'],
    outcome,
    reason,
  ]);
});

test('a write whose answer is lost is not sent again, and may have been saved', async () => {
  let writes = 0;
  const { url } = await listen((request, response) =>
    request.method === 'GET'
      ? response.writeHead(200, TURTLE).end('<> <urn:p> 1 .')
      : (writes++, request.socket.destroy()),
  );
  await expect(engine.update(SWAP, { sources: [url], write: true })).rejects.toThrow('may have been saved');
  expect(writes).toBe(1);
});

test('a write whose HTTP/2 stream is refused is sent again', () =>
  inFolder(async folder => {
    const certificate = await certificateIn(folder);
    let writes = 0;
    const server = await listenSecurely(certificate, ['h2'], ({ method, stream }, response) =>
      method === 'PATCH' && ++writes === 1
        ? stream.on('error', () => undefined).close(constants.NGHTTP2_REFUSED_STREAM)
        : response.writeHead(200, TURTLE).end('<> <urn:p> 1 .'),
    );
    const { stderr } = await start([server.url, '--write', SWAP], certificate.env).ended;
    server.close();
    expect([stderr, writes]).toEqual([expect.stringContaining('mapless: written: '), 2]);
  }));

describe('a write outdates the HTTP cache for its document and the container', () => {
  const QUERY = 'SELECT (SUM(?n) AS ?sum) { ?s <urn:n> ?n }';
  const COUNT_UP =
    'DELETE { <c/a> <urn:n> ?n } INSERT { <c/a> <urn:n> ?m } WHERE { <c/a> <urn:n> ?n BIND(?n + 1 AS ?m) }';

  async function counter() {
    let n = 1;
    const { url } = await listen(({ method }, response) =>
      method === 'GET'
        ? response.writeHead(200, { ...TURTLE, 'cache-control': 'max-age=600' }).end(`<> <urn:n> ${n} .`)
        : response.writeHead(204).end(void n++),
    );
    return { url, sources: [`${url}c/`, `${url}c/a`] };
  }

  test('in an engine', async () => {
    const { url, sources } = await counter();
    const own = new QueryEngine();
    const sum = async () =>
      (await (await own.queryBindings(QUERY, { sources, httpCache: true })).toArray())[0].get('sum').value;
    expect(await sum()).toBe('2');
    await own.update(COUNT_UP, { baseIRI: url, write: true });
    expect(await sum()).toBe('4');
  });

  test.each([
    ['in a folder that the update names', folder => ['--http-cache-dir', path.join(folder, 'kept')], true],
    ['in the folder of --http-cache', () => ['--http-cache'], false],
  ])('%s', (_, flagsFor, isNamed) =>
    inFolder(async folder => {
      const { url, sources } = await counter();
      const run = async (...args) => (await start(['-b', url, ...args], { XDG_CACHE_HOME: folder }).ended).stdout;
      const sum = () => run(...sources, ...flagsFor(folder), '-t', 'csv', QUERY);
      expect(await sum()).toBe('sum\r\n2\r\n');
      await run('--write', ...(isNamed ? flagsFor(folder) : []), COUNT_UP);
      expect(await sum()).toBe('sum\r\n4\r\n');
    }),
  );
});

test('DELETE DATA of 3,000 triples is one write', async () => {
  const triples = times(3000, at => `<urn:s${at}> <urn:p> ${at} .`);
  const web = new WritableWeb({ a: triples }, { onWrite: () => status(205) });
  await web.update(`DELETE DATA { ${triples} }`, FROM_A);
  expect(web.bodies.map(body => literalsIn(body).length)).toEqual([3000]);
});

test('a password goes with the write, though only the WHERE names the server', async () => {
  const { url } = await listen(({ headers }, response) =>
    response.writeHead(headers.authorization ? 200 : 401, TURTLE).end('<> <urn:p> <> .'),
  );
  const update = `DELETE { ?s <urn:p> ?s } WHERE { <${url}> <urn:p> ?s }`;
  expect((await engine.update(update, { httpAuth: 'ann:secret', write: true })).changes[0].outcome).toBe('written');
});

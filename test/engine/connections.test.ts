import { QueryEngine } from '@mapless/query-sparql';
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { constants } from 'node:http2';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { inFolder, MAPLESS, start } from '../support/command';
import { hasNginx, startNginx } from '../support/nginx';
import { certificateIn, listenSecurely } from '../support/secureServers';
import { closeServers, listen, TURTLE } from '../support/servers';

const COUNT = 'SELECT (COUNT(*) AS ?n) { ?s <urn:p> ?o }';
const numbers = count => [...Array(count).keys()];

describe('over TLS', () => {
  let folder, certificate, server;
  beforeAll(async () => (certificate = await certificateIn((folder = mkdtempSync(path.join(tmpdir(), 'mapless-'))))));
  afterAll(() => rmSync(folder, { recursive: true }));
  afterEach(() => server.close());

  async function count(protocols, handler, ...args) {
    server = await listenSecurely(certificate, protocols, handler);
    const { status, stdout, stderr } = await start([server.url, '-q', COUNT, '-t', 'csv', ...args], certificate.env)
      .ended;
    return { status, count: Number(stdout.split('\r\n')[1]), stderr };
  }

  const star = versions => (request, response) => {
    versions.add(request.httpVersion);
    const text = request.url === '/' ? `<> <urn:p> ${numbers(50).map(n => `<${n}>`)} .` : '<> <urn:p> 1 .';
    response
      .writeHead(200, { ...TURTLE, 'content-encoding': 'gzip', link: `<${'x'.repeat(70_000)}>; rel="x"` })
      .end(gzipSync(text));
  };

  test.each([[['h2']], [['h2', 'http/1.1']]])('a server with %j gets HTTP/2 on one connection', async protocols => {
    const versions = new Set();
    expect(await count(protocols, star(versions))).toEqual({ status: 0, count: 100, stderr: '' });
    expect([[...versions], server.sockets.length]).toEqual([['2.0'], 1]);
  });

  test('asking for HTTP/2 costs a server without it no connection', async () => {
    const versions = new Set();
    expect(await count(['http/1.1'], star(versions), '--concurrency', '1')).toMatchObject({ status: 0, count: 100 });
    expect([...versions]).toEqual(['1.1']);
    expect(server.sockets.length).toBeLessThanOrEqual(2);
  });

  test('a server that retires its connections, refuses a stream and demands HTTP/1.1 loses no row', async () => {
    let requests = 0;
    const answer = star(new Set());
    const outcome = await count(['h2', 'http/1.1'], (request, response) => {
      const turn = request.httpVersion === '2.0' ? ++requests : 0;
      if (turn === 3 || turn >= 40) {
        request.stream
          .on('error', () => undefined)
          .close(turn === 3 ? constants.NGHTTP2_REFUSED_STREAM : constants.NGHTTP2_HTTP_1_1_REQUIRED);
      } else {
        answer(request, response);
        void (turn === 20 && request.stream.session.close());
      }
    });
    expect(outcome).toEqual({ status: 0, count: 100, stderr: '' });
  });

  test.each([
    ['a reset', ({ stream }) => stream.destroy(new Error('Reset')), {}],
    ['a lost connection', () => server.sockets.forEach(socket => socket.destroy()), {}],
    ['an end before its length', (_, response) => response.end(), { 'content-length': 100 }],
  ])('%s in the middle of a body is a failure', async (_, cut, headers) => {
    const { status, stderr } = await count(['h2'], (request, response) => {
      request.stream.on('error', () => undefined);
      response
        .writeHead(200, { ...TURTLE, ...headers })
        .write('<> <urn:p> 1 .\n', () => setTimeout(cut, 20, request, response));
    });
    expect([status, stderr]).toEqual([1, expect.stringContaining(server.url)]);
  });

  test('a large body, a redirect, an error and a silent server are as in HTTP/1.1', async () => {
    const {
      status,
      count: rows,
      stderr,
    } = await count(
      ['h2'],
      ({ url }, response) => {
        if (url === '/') {
          response.writeHead(303, { location: '/large' }).end();
        } else if (url === '/large') {
          response.addTrailers({ 'server-timing': 'all' });
          response.writeHead(200, TURTLE).end(`<> <urn:p> <gone>, <silent>, ${numbers(600_000).join(', ')} .`);
        } else if (url === '/gone') {
          response.writeHead(404).end('No');
        }
      },
      '--http-timeout',
      '5000',
    );
    expect([status, rows]).toEqual([0, 600_002]);
    expect(stderr).toMatch(/gone.*404 Not Found[^]*silent.*No complete response within 5000 ms/u);
  });

  test('a certificate that is not trusted fails the look-up', async () => {
    server = await listenSecurely(certificate, ['h2'], star(new Set()));
    expect(await start([server.url, '-q', COUNT]).ended).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/self-signed/u),
    });
  });
});

(hasNginx ? describe : describe.skip)('nginx', () => {
  test.each([
    'keepalive_timeout 0;',
    'keepalive_requests 3;',
    'http2_max_concurrent_streams 2; gzip on; gzip_types *;',
  ])('with %s gives each of 300 documents once, over HTTP/2', settings =>
    inFolder(async folder => {
      mkdirSync(`${folder}/www`);
      writeFileSync(`${folder}/www/list`, `<> <urn:p> ${numbers(300).map(n => `<${n}>`)} .`);
      numbers(300).forEach(n => writeFileSync(`${folder}/www/${n}`, `<> <urn:p> ${numbers(10)} .`));
      const certificate = await certificateIn(folder);
      const { url, stop } = await startNginx(folder, certificate, settings);
      const { ended } = start([`${url}list`, '-q', COUNT, '-t', 'csv', '--quiet', '--strict'], certificate.env);
      expect(await ended.finally(stop)).toEqual({ status: 0, stdout: 'n\r\n3300\r\n', stderr: '' });
      const log = readFileSync(`${folder}/access.log`, 'utf8');
      expect(log.match(/"GET \/\d+ HTTP\/2.0" 200/gu)).toHaveLength(300);
    }),
  );
});

test('400 origins take no more than 256 file descriptors', async () => {
  const servers = await Promise.all(
    numbers(400).map(() => listen((_, response) => response.writeHead(200, TURTLE).end('<> <urn:p> 1 .'))),
  );
  const command = [process.execPath, '-r', require.resolve('../support/loopbackOnly'), MAPLESS, '-q', COUNT];
  const limited = ['-c', 'ulimit -n 256 && exec "$@"', 'bash', ...command, '-t', 'csv', '--strict'];
  const running = promisify(execFile)('bash', [...limited, ...servers.map(({ url }) => url)]);
  expect((await running.finally(closeServers)).stdout).toBe('n\r\n400\r\n');
});

test("an engine's next query uses the connection of the last", async () => {
  const { server, url } = await listen((_, response) => response.writeHead(200, TURTLE).end('<> <urn:p> 1 .'));
  let connections = 0;
  server.on('connection', () => connections++);
  const engine = new QueryEngine();
  const ask = () => engine.queryBoolean('ASK { ?s ?p 1 }', { sources: [url] });
  expect([await ask(), await ask(), connections]).toEqual([true, true, 1]);
  closeServers();
});

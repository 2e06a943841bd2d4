import { inFolder, mapless, start } from '../support/command';
import { closeServers, listen, TURTLE } from '../support/servers';

afterEach(closeServers);

const QUERY = 'SELECT ?o { ?s ?p ?o }';
const serving = (body, headers = {}) =>
  listen((_, response) => response.writeHead(200, { ...TURTLE, ...headers }).end(body));

test('an endless Web ends at --max-documents, with status 3', async () => {
  const { url } = await listen(({ url }, response) => response.writeHead(200, TURTLE).end(`<> <a:p> <${url}x> .`));
  const { status, stdout } = await mapless(url, QUERY, '--max-documents', '20', '-t', 'csv');
  expect([status, stdout.trim().split('\n').length]).toEqual([3, 21]);
});

test('HTTP_PROXY and HTTPS_PROXY take the requests that NO_PROXY leaves them', async () => {
  const direct = await serving('<a:s> <a:p> "direct" .');
  const plain = await serving('<a:s> <a:p> "proxied" .');
  const secure = await serving('');
  const tunnels = [];
  secure.server.on('connect', (request, socket) => {
    tunnels.push(request.url);
    socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
  });
  const env = { HTTP_PROXY: `127.0.0.1:${plain.port}`, HTTPS_PROXY: secure.url, NO_PROXY: '127.0.0.1' };
  const seeds = [direct.url, 'http://web.test/a', 'https://web.test/b'];
  const { stdout, stderr } = await start([...seeds, `${QUERY} ORDER BY ?o`, '-t', 'csv'], env).ended;
  expect(stdout).toBe('o\r\ndirect\r\nproxied\r\n');
  expect(stderr).toMatch(/https:\/\/web.test\/b: .*403/u);
  expect([plain.paths, tunnels]).toEqual([['http://web.test/a'], ['web.test:443']]);
});

test('--http-cache lasts from one run to the next', () =>
  inFolder(async folder => {
    const { url, paths } = await serving('<a:s> <a:p> 1 .', { 'cache-control': 'max-age=3600' });
    const run = () => start([url, QUERY, '--http-cache', '-t', 'csv'], { XDG_CACHE_HOME: folder }).ended;
    expect([(await run()).stdout, (await run()).stdout, paths]).toEqual(['o\r\n1\r\n', 'o\r\n1\r\n', ['/']]);
  }));

test('a document sends no control code to a terminal, in a row, a warning or the log', async () => {
  const { url } = await serving('<a:s> <a:p> "é\\u001B[2J\\u009B\\rx" . \u001B[2J');
  const terminal = { NODE_OPTIONS: `--require ${JSON.stringify(require.resolve('../support/asTerminal'))}` };
  const { stdout, stderr } = await start([url, QUERY, '-t', 'csv', '-l', 'warn'], terminal).ended;
  expect(stdout).toBe('o\r\n"é\\u001b[2J\\u009b\\rx"\r\n');
  expect(stderr).toContain('\\u001b[2J');
  expect(stderr).not.toContain('\u001B[2J');
});

test('csv-safe leaves a spreadsheet nothing to compute', async () => {
  const { url } = await serving('<a:s> <a:p> -1.5, " @a", "-1+2", "=1,\\"2\\"", "a;=1", "é" .');
  const { stdout } = await mapless(url, QUERY, '-t', 'csv-safe');
  expect(stdout.split('\r\n')).toEqual(['\uFEFFo', '-1.5', "' @a", "'-1+2", `"'=1,""2"""`, `"a;'=1"`, 'é', '']);
});

import path from 'node:path';
import { inFolder, mapless, start } from '../support/command';
import { closeServers, listen, TURTLE } from '../support/servers';

afterEach(closeServers);

const QUERY = 'SELECT ?o { ?s <a:p> ?o }';

function server() {
  return listen(({ url, headers }, response) =>
    headers['if-none-match']
      ? response.writeHead(304).end()
      : response.writeHead(url === '/' ? 200 : 404, { ...TURTLE, etag: '"1"' }).end('<> <a:p> 1 .'),
  );
}

test('--revalidate and --offline use the folder of --http-cache, and offline nobody is logged in', () =>
  inFolder(async folder => {
    const { url, paths } = await server();
    const run = (flags, env) => start([url, QUERY, '-t', 'csv', ...flags], { XDG_CACHE_HOME: folder, ...env }).ended;
    await run(['--revalidate', 'stale']);
    const { stdout } = await run(['--offline', '--idp', url], { BROWSER: 'true' });
    expect([stdout, paths]).toEqual(['o\r\n1\r\n', ['/']]);
  }));

test('cache fill leaves copies, also of the documents that its index has already', () =>
  inFolder(async folder => {
    const { url } = await server();
    const kept = ['--http-cache-dir', path.join(folder, 'kept')];
    const fill = (...flags) => mapless('cache', 'fill', '--cache', path.join(folder, 'index'), url, ...flags);
    await fill();
    await fill(...kept);
    expect((await mapless(url, QUERY, '-t', 'csv', '--offline', ...kept)).stdout).toBe('o\r\n1\r\n');
    expect((await fill(...kept)).stdout).toContain('1 unchanged');
  }));

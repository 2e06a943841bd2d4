import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import * as path from 'node:path';
import { gzipSync } from 'node:zlib';
import { documentsWeb, serveWeb } from '..';

const LAUNCHER = path.join(__dirname, '../launch.js');
const cwd = mkdtempSync(path.join(tmpdir(), 'mapless-command-'));
writeFileSync(path.join(cwd, 'a.ttl'), '<a> <p> "from the folder" .');
writeFileSync(path.join(cwd, 'dump.ttl.gz'), gzipSync('<a> <p> "from the dump" .'));
writeFileSync(path.join(cwd, 'crawl.trig'), '<g> { <a> <p> "from the graph" }');
writeFileSync(path.join(cwd, 'bad.nt'), '\n<a> oops');
afterAll(() => rmSync(cwd, { recursive: true }));

const run = (line: string) =>
  spawnSync(process.execPath, [LAUNCHER, ...line.split(' ')], { cwd, encoding: 'utf8', maxBuffer: 2 ** 24 });

it.each([
  ['folder . --base http://example.org/', 'http://example.org/a', 'from the folder'],
  ['dump dump.ttl.gz --base http://example.org/', 'http://example.org/a', 'from the dump'],
  ['graphs crawl.trig --base http://example.org/', 'http://example.org/g', 'from the graph'],
  ['bsbm --products 2', 'http://www4.wiwiss.fu-berlin.de/bizer/bsbm/v01/instances/dataFromProducer1/Product2', 'label'],
])('serves and logs: %s', async (line, url, content) => {
  const child = spawn(process.execPath, [LAUNCHER, ...line.split(' ')], { cwd });
  try {
    const [, proxy] = /Proxy: +(\S+)/u.exec(String(await once(child.stdout, 'data')))!;
    expect(await (await fetch(proxy + url)).text()).toContain(content);
    expect(String(await once(child.stderr, 'data'))).toBe(`200 GET ${url}\n`);
  } finally {
    child.kill();
  }
  expect(await once(child, 'exit')).toEqual([0, null]);
});

it.each([
  ['folder . --cors', 204, ['*', 'Link, *', 'authorization,dpop']],
  ['folder .', 200, [null, null, null]],
])('%s answers a preflight with %d', async (line, status, headers) => {
  const child = spawn(process.execPath, [LAUNCHER, ...line.split(' ')], { cwd });
  try {
    const [, url] = /URL: +(\S+)/u.exec(String(await once(child.stdout, 'data')))!;
    const preflight = await fetch(`${url}a`, {
      method: 'OPTIONS',
      headers: { 'access-control-request-method': 'GET', 'access-control-request-headers': 'authorization,dpop' },
    });
    const missing = await fetch(`${url}missing`);
    expect([preflight.status, missing.status]).toEqual([status, 404]);
    expect([
      missing.headers.get('access-control-allow-origin'),
      missing.headers.get('access-control-expose-headers'),
      preflight.headers.get('access-control-allow-headers'),
    ]).toEqual(headers);
  } finally {
    child.kill();
  }
});

it.each([
  ['--help', 0, 'Examples:'],
  ['dump --help', 0, 'mapless-web dump data.nt.gz'],
  ['generate --products 1', 0, '/Offer20> '],
  ['foldr .', 2, 'Did you mean folder?'],
  ['bsbm --phi1 62', 2, 'probability from 0 to 1'],
  ['bsbm --products 0', 2, 'at least 1'],
  ['folder . --base example.org', 2, 'absolute HTTP URL'],
  ['folder missing', 1, 'missing is not a folder'],
  ['dump missing.nt', 1, 'Cannot read missing.nt'],
  ['graphs a.ttl', 1, 'mapless-web dump'],
  ['dump bad.nt', 1, 'line 2'],
  ['dump dump.ttl.gz', 1, '--base'],
])('%s exits with %d', (line, status, message) => {
  const result = run(line);
  expect(status === 0 ? result.stdout : result.stderr).toContain(message);
  expect(result.status).toBe(status);
});

it('says when the port is taken', async () => {
  const server = await serveWeb(documentsWeb({}));
  const result = run(`folder . --port ${new URL(server.url).port}`);
  await server.close();
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('is in use') });
});

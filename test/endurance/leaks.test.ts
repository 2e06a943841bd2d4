import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { closeServers, listen, TURTLE } from '../support/servers';

afterEach(closeServers);

test('a thousand queries on one engine leave no socket, timer or growing heap behind', async () => {
  const { url } = await listen(({ url }, response) => {
    const kind = url.split('/')[2];
    if (kind === 'missing') {
      response.writeHead(404).end();
    } else if (kind !== 'silent') {
      // The literal makes a query that is kept weigh more than the noise.
      response.writeHead(200, TURTLE).end(`<> <a:link> ${kind ? `"${url.padEnd(20_000)}"` : '<next>'} .`);
    }
  });
  // A host of its own, since its pause would hold up the other documents.
  const busy = await listen((_, response) => response.writeHead(429, { 'retry-after': '29' }).end());
  const guard = ['--require', require.resolve('../support/loopbackOnly')];
  const args = ['--expose-gc', ...guard, require.resolve('./thousandQueries'), url, busy.url];
  const { stdout, stderr } = await promisify(execFile)(process.execPath, args);
  const { rows, bytesPerQuery, alive } = JSON.parse(stdout);
  expect([rows, stderr]).toEqual([200 * (2 + 2 + 0 + 1 + 1), '']);
  // undici keeps one clock for the whole process.
  expect(alive.join()).toMatch(/^(?:Timeout)?$/u);
  expect(bytesPerQuery).toBeLessThan(2000);
}, 180_000);

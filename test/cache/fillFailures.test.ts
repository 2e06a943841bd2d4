// What `mapless cache fill` does when its store fails in the middle.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { inFolder, MAPLESS, mapless } from '../support/command';
import { startRedis, withoutRedis } from '../support/redis';
import { closeServers, listen, TURTLE } from '../support/servers';

const SIZE = 200;
const KEYS = 'mapless:{metadata}';
const LOST = /^mapless: The metadata cache \S+ cannot be used: it has lost the queue of this fill\.[^\n]*\n$/u;

afterEach(closeServers);

/** A list of documents. The 20th request is answered only after `happen` has ended. Gives the command's arguments. */
async function fillOf(cache, happen = () => undefined) {
  const list = `<> <urn:p> ${Array.from({ length: SIZE }, (_, at) => `<${at}>`)} .`;
  const { url, paths } = await listen(async (request, response) => {
    await (paths.length === 20 && happen());
    response.writeHead(200, TURTLE).end(request.url === '/' ? list : '<> <urn:n> 1 .');
  });
  return ['cache', 'fill', url, '--cache', cache, '--no-robots', '--concurrency', '4', '--quiet'];
}

test('SIGTERM to all processes of a fill into a folder interrupts it, and loses nothing', () =>
  inFolder(async folder => {
    const args = await fillOf(folder, () => process.kill(-child.pid, 'SIGTERM'));
    const guard = ['--require', require.resolve('../support/loopbackOnly')];
    // It leads a process group of its own.
    const child = spawn(process.execPath, [...guard, MAPLESS, ...args], { detached: true, stdio: 'ignore' });
    expect(await once(child, 'exit')).toEqual([130, null]);
    const [read, before] = /^Read (\d+).* (\d+) read before/u.exec((await mapless(...args)).stdout).slice(1);
    expect(Number(read) + Number(before)).toBe(SIZE + 1);
  }));

(withoutRedis ? describe.skip : describe)('with Redis', () => {
  let redis;
  beforeEach(async () => (redis = await startRedis()));
  afterEach(() => redis.stop());

  const keysLike = pattern => redis.command('KEYS', `${KEYS}:${pattern}`).split('\n');
  const lastJob = () => redis.command('LINDEX', ...keysLike('fill-*:wait'), '0');

  // Eviction picks its keys by chance, so here they are deleted.
  test.each([
    ['its run', () => 'runs'],
    ['its waiting jobs', () => 'fill-*:wait'],
    ['its active jobs', () => 'fill-*:active'],
    ['the ids of its jobs', () => 'fill-*:ids'],
    ['one job', () => `fill-*:${lastJob()}`],
    ['its whole queue', () => 'fill-*'],
  ])('a fill that loses %s fails, and the next one reads all', async (_, pattern) => {
    const args = await fillOf(redis.url, () => redis.command('DEL', ...keysLike(pattern())));
    expect(await mapless(...args)).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(LOST) });
    expect(await mapless(...args)).toMatchObject({ status: 0, stdout: expect.stringContaining(`Read ${SIZE + 1} `) });
    expect(keysLike('fill-*')).toEqual(['']);
  });

  test('a fill fails if the cache is cleared meanwhile', async () => {
    const args = await fillOf(redis.url, () => mapless('cache', 'clear', '--cache', redis.url));
    expect(await mapless(...args)).toMatchObject({ status: 1, stderr: expect.stringMatching(LOST) });
  });

  test('a fill is no success if Redis really evicts its keys', async () => {
    const evict = () => redis.command('CONFIG', 'SET', 'maxmemory-policy', 'allkeys-random', 'maxmemory', '1');
    const args = await fillOf(redis.url, () => (evict(), redis.command('CONFIG', 'SET', 'maxmemory', '0')));
    expect(await mapless(...args)).toMatchObject({ status: 1, stderr: expect.stringMatching(LOST) });
  });

  test.each([
    ['stops answering', () => redis.freeze()],
    ['is killed', () => redis.stop()],
    ['drops its connections, as in a restart', () => redis.command('CLIENT', 'KILL', 'TYPE', 'normal')],
  ])('if Redis %s, the fill fails with one message, and blames no document', async (_, happen) => {
    const args = (await fillOf(redis.url, happen)).filter(arg => arg !== '--quiet');
    const { status, stderr } = await mapless(...args);
    const lines = stderr.split('\n').filter(line => line && !/\bqueued\b/u.test(line));
    expect([status, ...lines]).toEqual([1, expect.stringContaining('cannot be used: it is unreachable')]);
  });

  test('a fill needs no INFO, and no library warns of an eviction policy or a needless password', async () => {
    redis.command('CONFIG', 'SET', 'maxmemory-policy', 'allkeys-lru');
    redis.command('ACL', 'SETUSER', 'app', 'on', '>made-up', '~*', '+@all', '-@dangerous');
    for (const user of ['app:made-up@', ':needless@']) {
      expect(await mapless(...(await fillOf(redis.url.replace('//', `//${user}`))))).toEqual({
        status: 0,
        stdout: expect.stringContaining(`Read ${SIZE + 1} documents`),
        stderr: '',
      });
    }
  });
});

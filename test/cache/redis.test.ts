// Redis as it is run: with few databases, little memory, eviction, TLS, and as a cluster.
import { openRedis } from '@mapless/actor-metadata-cache-redis/internal';
import { documentsWeb, serveWeb } from '@mapless/web';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { inFolder, mapless } from '../support/command';
import { startRedis, withoutRedis } from '../support/redis';

const RECORD = 'oAAAAAAAApred';
const keyOf = at => `public/d/${String(at).padStart(8, '0')}`;
const entries = (from, to) =>
  Array.from({ length: to - from }, (_, at) => [
    keyOf(from + at),
    JSON.stringify([from + at, 'http://web.test/', null, [], [], { index: RECORD }]),
  ]);

async function using(url, use) {
  const store = await openRedis(url);
  return use(store).finally(() => store.close());
}

(withoutRedis ? describe.skip : describe)('Redis', () => {
  let redis;
  beforeEach(async () => {
    redis = await startRedis('--databases', '2');
    await using(redis.url, store => store.put(entries(100, 110), 1e6));
  });
  afterEach(() => redis.stop());

  test('a database that the server refuses is not database 0', async () => {
    expect(await mapless('cache', 'clear', '--cache', `${redis.url}/5`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('DB index is out of range'),
    });
    await expect(openRedis(`${redis.url}/five`)).rejects.toThrow('five is not the number of a database');
    expect(await using(`${redis.url}/1`, store => store.get([keyOf(100)]))).toEqual([undefined]);
    expect(redis.command('HLEN', 'mapless:{metadata}:entries')).toBe('10');
  });

  test('at maxmemory it can be asked, pruned and cleared', async () => {
    redis.command('CONFIG', 'SET', 'maxmemory', '1');
    expect(await using(redis.url, store => store.find([`public/${RECORD}`]))).toHaveLength(10);
    expect((await mapless('cache', 'prune', '--cache-size', '0.0004', '--cache', redis.url)).stdout).toBe(
      'Removed 5 of 10 entries.\n',
    );
    expect((await mapless('cache', 'clear', '--cache', redis.url)).stdout).toBe('Removed 5 of 5 entries.\n');
  });

  test.each(['seen', 'bytes', 'index', 'version', 'entries'])(
    'a full cache that has lost %s keeps the newest, and finds them',
    name =>
      using(redis.url, async store => {
        const [[key, value]] = entries(100, 101);
        redis.command('DEL', `mapless:{metadata}:${name}`);
        await store.put(entries(110, 115), 10 * (key.length + value.length));
        const kept = name === 'entries' ? entries(110, 115) : entries(105, 115);
        expect((await store.find([`public/${RECORD}`])).sort()).toEqual(kept.map(([each]) => each));
        expect(redis.command('HLEN', 'mapless:{metadata}:entries')).toBe(String(kept.length));
      }),
  );

  test("a cluster's MOVED is followed, by a query's store and by a fill", () =>
    inFolder(async folder => {
      const nodes = [];
      try {
        for (const name of ['owner', 'other']) {
          const bus = createServer().listen(0, '127.0.0.1');
          await once(bus, 'listening');
          const { port } = bus.address();
          await once(bus.close(), 'close');
          const node = await startRedis(
            '--cluster-enabled',
            'yes',
            '--cluster-port',
            String(port),
            '--cluster-config-file',
            `${folder}/${name}`,
          );
          nodes.push({ ...node, bus: String(port) });
        }
        const [owner, other] = nodes;
        owner.command('CLUSTER', 'ADDSLOTSRANGE', '0', '16383');
        other.command('CLUSTER', 'MEET', '127.0.0.1', new URL(owner.url).port, owner.bus);
        while (!nodes.every(node => node.command('CLUSTER', 'INFO').includes('cluster_state:ok'))) {
          await new Promise(resolve => setTimeout(resolve, 100));
        }
        await using(other.url, store => store.put(entries(0, 3), 1e6));
        expect(owner.command('HLEN', 'mapless:{metadata}:entries')).toBe('3');
        const web = await serveWeb(documentsWeb({ a: '<a> <urn:p> <b> .', b: '' }));
        const { stdout } = await mapless('cache', 'fill', `${web.url}a`, '--cache', other.url).finally(web.close);
        expect(stdout).toContain('Read 2 documents');
      } finally {
        await Promise.all(nodes.map(node => node.stop()));
      }
    }));
});

test('rediss:// names the server that it wants', async () => {
  const server = createServer().listen(0, 'localhost');
  await once(server, 'listening');
  const opening = openRedis(`rediss://localhost:${server.address().port}`).catch(error => error.message);
  const [socket] = await once(server, 'connection');
  const [hello] = await once(socket, 'data');
  socket.destroy();
  server.close();
  expect(hello.includes('localhost')).toBe(true);
  expect(await opening).toContain('it is unreachable');
});

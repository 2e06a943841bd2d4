import dns from 'node:dns';
import { once } from 'node:events';
import { closeServers, listen } from '../../../test/support/servers';
import { IdleOrigins } from '../lib/IdleOrigins';
import { UndiciClient } from '../lib/UndiciClient';

const OPTIONS = { httpTimeout: 60_000, maxDocumentBytes: 1000 };

afterEach(() => (jest.restoreAllMocks(), closeServers()));

/** A server that answers with the path that it was asked for, and never answers `/held`. */
async function echo(sockets = []) {
  const listening = await listen(({ url }, response) => url === '/held' || response.end(url));
  listening.server.on('connection', socket => sockets.push(socket));
  return { ...listening, sockets };
}

const get = async (client, url) => Buffer.from((await client.request({ url, headers: {} })).body).toString();
const closing = sockets => Promise.all(sockets.map(socket => socket.closed || once(socket, 'close')));

test('requests in a row use one connection, and requests at once use one each', async () => {
  const { url, sockets } = await echo();
  const client = new UndiciClient(OPTIONS);
  for (let count = 0; count < 10; count++) {
    await get(client, url);
  }
  expect(sockets).toHaveLength(1);
  await Promise.all([1, 2, 3].map(() => get(client, url)));
  client.close();
  expect(sockets).toHaveLength(3);
});

test('of the idle connections to many origins, the oldest are closed', async () => {
  const sockets = [];
  const client = new UndiciClient(OPTIONS);
  const servers = await Promise.all(Array.from({ length: 100 }, () => echo(sockets)));
  // Neither side would close a connection by itself.
  servers.forEach(({ server }) => (server.keepAliveTimeout = 600_000));
  for (const { url } of servers) {
    await get(client, url);
  }
  await closing(sockets.slice(0, 35));
  expect(sockets.filter(socket => !socket.closed)).toHaveLength(65);
  expect(await get(client, servers[0].url)).toBe('/');
  client.close();
});

test('a path is sent as a URL parser reads it, also to a known origin', async () => {
  const { url } = await echo();
  const client = new UndiciClient(OPTIONS);
  const paths = ['', 'a/b?c=d/e', 'a/../b', 'a/%2E%2e/b', 'a?', 'a#b', 'é "x"', "?a='", 'a\\b', '/a', '.well-known'];
  for (const path of paths) {
    const { pathname, search } = new URL(url + path);
    expect(await get(client, url + path)).toBe(pathname + search);
  }
  client.close();
});

describe('between the queries of one engine', () => {
  test('a connection is kept, unless the name has other addresses by then', async () => {
    const { port, sockets } = await echo();
    const addresses = [{ address: '127.0.0.1', family: 4 }];
    jest.spyOn(dns, 'lookup').mockImplementation((_name, _options, done) => done(null, [...addresses]));
    const idle = new IdleOrigins();
    const connectionsAfterQuery = async () => {
      const client = new UndiciClient(OPTIONS, idle);
      await get(client, `http://localhost:${port}/`);
      client.close();
      return sockets.length;
    };
    expect([await connectionsAfterQuery(), await connectionsAfterQuery()]).toEqual([1, 1]);
    addresses.push({ address: '127.0.0.2', family: 4 });
    expect(await connectionsAfterQuery()).toBe(2);
  });

  test('a request that is under way fails, and its connection is closed', async () => {
    const { url, server, sockets } = await echo();
    const client = new UndiciClient(OPTIONS);
    const held = get(client, `${url}held`);
    await once(server, 'request');
    client.close();
    await expect(held).rejects.toThrow('The query has ended');
    await closing(sockets);
  });
});

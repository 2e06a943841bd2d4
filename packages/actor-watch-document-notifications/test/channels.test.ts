import dns from 'node:dns';
import { EventEmitter, once } from 'node:events';
import { Agent, Formats } from '@mapless/look-up/internal';
import { resolveOptions } from '@mapless/model/internal';
import { NotifyingServer } from '../../../test/support/NotifyingServer';
import { TURTLE } from '../../actor-format-turtle/lib/formats';
import { FetchClient } from '../../actor-http-client-fetch/lib/FetchClient';
import { UndiciClient } from '../../actor-http-client-undici/lib/UndiciClient';
import { ChannelPool } from '../lib/ChannelPool';
import { SolidNotifications } from '../lib/SolidNotifications';
import { UpdatesVia } from '../lib/UpdatesVia';

const PROTOCOLS = { solid: SolidNotifications, 'updates-via': UpdatesVia };
const events = new EventEmitter();
const cleanUps = [];

async function until(holds) {
  while (!holds()) {
    await once(events, 'event');
  }
}

async function serve(protocol) {
  const server = await new NotifyingServer(protocol, { a: '', b: '', c: '', d: '' }).start();
  server.on('activity', () => events.emit('event'));
  cleanUps.push(() => server.stop());
  return server;
}

/** A document of a live query, which counts what it is told. */
function documentAt(server, name, own = {}) {
  const note = change => events.emit('event', Object.assign(document, change));
  const document = {
    ...{ kind: 'web', url: server.url + name, state: 'read', importance: 'other', private: true },
    ...{ headers: server.headersOf(name), needsPoll: true, changes: 0, asks: 0 },
    changed: () => note({ changes: document.changes + 1 }),
    ask: async () => note({ asks: document.asks + 1 }),
    takeOver(isCurrent) {
      note({ needsPoll: false, asks: document.asks + (isCurrent ? 0 : 1) });
      return () => note({ needsPoll: true });
    },
    ...own,
  };
  return document;
}

const poolOf = (protocol, maxChannels = 100) => new ChannelPool(access => new PROTOCOLS[protocol](access), maxChannels);

/** @param identity The `Authorization` header. */
function watch(pool, documents, { identity, ...given } = {}) {
  const options = { ...resolveOptions(() => undefined), poll: 3600, ...given };
  const loggedIn = (url, init) => fetch(url, { ...init, headers: { ...init.headers, authorization: identity } });
  const client = () => (identity ? new FetchClient(loggedIn, options) : new UndiciClient(options));
  const notices = [];
  const watcher = pool.watcherFor({
    options,
    identity,
    newAgent: async () => new Agent(client(), new Formats([TURTLE]), options),
    notify: notice => events.emit('event', notices.push(notice)),
  });
  cleanUps.push(() => watcher.close());
  watcher.watch(new Set(documents));
  return { ...watcher, notices };
}

const covered = (...documents) => until(() => documents.every(({ needsPoll }) => !needsPoll));
const count = (server, method) => server.requests.filter(request => request.startsWith(method)).length;

afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) {
    await cleanUp();
  }
  jest.restoreAllMocks();
});

describe.each(['solid', 'updates-via'])('%s', protocol => {
  test('a change is told to its document alone, and closing leaves nothing at the server', async () => {
    const server = await serve(protocol);
    const [a, b] = ['a', 'b'].map(name => documentAt(server, name));
    const watcher = watch(poolOf(protocol), [a, b]);
    await covered(a, b);
    server.write('b', '');
    await until(() => b.changes === 1);
    await watcher.close();
    expect([a.changes, a.needsPoll, server.subscriptions.size]).toEqual([0, true, 0]);
    await until(() => server.sockets.size === 0);
  });

  test('a change between reading and subscribing is not lost', async () => {
    const server = await serve(protocol);
    const a = documentAt(server, 'a');
    server.write('a', '');
    watch(poolOf(protocol), [a]);
    await until(() => a.changes + a.asks > 0);
    expect(server.topics).toEqual(['a']);
  });

  test('containers come first, then the documents of rows, over all queries', async () => {
    const server = await serve(protocol);
    const importances = { a: 'other', b: 'row', c: 'container', d: 'row' };
    const [a, b, c, d] = Object.entries(importances).map(([name, importance]) =>
      documentAt(server, name, { importance }),
    );
    const pool = poolOf(protocol, 2);
    watch(pool, [a, b]);
    await covered(a, b);
    const second = watch(pool, [d, c]);
    await covered(c);
    expect([a, b, d].map(({ needsPoll }) => needsPoll)).toEqual([true, false, true]);
    await second.close();
    await covered(a, b);
  });

  test('a document is polled while its server is down, and is asked about when the server is back', async () => {
    const server = await serve(protocol);
    const a = documentAt(server, 'a');
    const watcher = watch(poolOf(protocol), [a]);
    await covered(a);
    await server.stop();
    await until(() => a.needsPoll && a.changes === 1);
    const { asks } = a;
    await server.start();
    await covered(a);
    expect(a.asks).toBe(asks + 1);
    await watcher.close();
    expect(server.subscriptions.size).toBe(0);
  });

  test('a server that takes no WebSockets is not tried once for each document', async () => {
    const server = await serve(protocol);
    server.refuses = request => (request.startsWith('OPEN') ? 502 : undefined);
    const documents = Array.from({ length: 40 }, (_, at) => documentAt(server, `d${at}`));
    const start = performance.now();
    watch(poolOf(protocol), documents);
    await until(() => count(server, 'OPEN') >= (protocol === 'solid' ? 6 : 3));
    // After the first four documents, each try waits for a pause.
    expect(performance.now() - start).toBeGreaterThan(200);
    server.refuses = undefined;
    await covered(...documents);
  });

  test.each([{ proxy: 'http://127.0.0.1:1/' }, { offline: true }])(
    'with %j, the host is not reached',
    async options => {
      const server = await serve(protocol);
      const [hidden, plain] = ['a', 'b'].map(name => documentAt(server, name));
      const pool = poolOf(protocol);
      watch(pool, [hidden], options);
      watch(pool, [plain]);
      await covered(plain);
      expect([server.topics, hidden.needsPoll]).toEqual([['b'], true]);
    },
  );

  test('a public document cannot lead to a private address', async () => {
    const server = await serve(protocol);
    const { notices } = watch(poolOf(protocol), [documentAt(server, 'a', { private: false })]);
    await until(() => notices.length > 0);
    expect([notices, server.requests]).toEqual([[expect.stringMatching(/are polled.*A private address/u)], []]);
  });

  test('an address outside --within is not reached, even on the same host', async () => {
    const server = await serve(protocol);
    const { notices } = watch(poolOf(protocol), [documentAt(server, 'a')], { within: [`${server.url}a`] });
    await until(() => notices.length > 0);
    expect([notices, server.requests]).toEqual([[expect.stringContaining('outside --within')], []]);
  });
});

describe('Solid Notifications', () => {
  test('queries share a channel only if they have the same login, and it outlives the first', async () => {
    const server = await serve('solid');
    const pool = poolOf('solid');
    const [first, second, other] = [1, 2, 3].map(() => documentAt(server, 'a'));
    const opener = watch(pool, [first], { identity: 'Bearer ann' });
    await covered(first);
    const sharer = watch(pool, [second], { identity: 'Bearer ann' });
    watch(pool, [other], { identity: 'Bearer bob' });
    await covered(second, other);
    const logins = () => [...server.subscriptions.values()].map(({ authorization }) => authorization);
    expect(logins()).toEqual(['Bearer ann', 'Bearer bob']);
    await opener.close();
    server.write('a', '');
    await until(() => second.changes === 1 && other.changes === 1);
    expect([first.changes, first.asks, second.asks]).toEqual([0, 0, 0]);
    await sharer.close();
    expect(logins()).toEqual(['Bearer bob']);
  });

  test('a query that joins a channel with an older copy asks about it', async () => {
    const server = await serve('solid');
    const pool = poolOf('solid');
    const [first, late] = [1, 2].map(() => documentAt(server, 'a'));
    watch(pool, [first]);
    await covered(first);
    server.write('a', '');
    await until(() => first.changes === 1);
    watch(pool, [late]);
    expect([late.needsPoll, late.asks]).toEqual([false, 1]);
  });

  test('a subscription is renewed before its end, with no moment without one', async () => {
    const server = await serve('solid');
    server.channel = () => ({ endAt: new Date(Date.now() + 300).toISOString() });
    const a = documentAt(server, 'a');
    watch(poolOf('solid'), [a]);
    await until(() => count(server, 'DELETE') === 1);
    expect(server.requests.map(request => request.split(' ')[0]).join(' ')).toBe('GET POST OPEN POST OPEN DELETE');
    expect([a.needsPoll, a.asks, a.changes]).toEqual([false, 0, 0]);
  });

  test('a subscription that is under way at the close is ended too', async () => {
    const server = await serve('solid');
    const watcher = watch(poolOf('solid'), [documentAt(server, 'a')]);
    const closed = new Promise(resolve => {
      server.refuses = request => void (request.startsWith('POST') && resolve(watcher.close()));
    });
    await closed;
    expect([count(server, 'POST'), count(server, 'OPEN'), server.subscriptions.size]).toEqual([1, 0, 0]);
  });

  test('a server that refuses is not asked for every document, and leaves the channels to others', async () => {
    const [unwilling, willing] = [await serve('solid'), await serve('solid')];
    unwilling.refuses = request => (request.startsWith('POST') ? 401 : undefined);
    const refused = Array.from({ length: 50 }, (_, at) => documentAt(unwilling, `d${at}`));
    const a = documentAt(willing, 'a');
    const { notices } = watch(poolOf('solid', 3), [...refused, a]);
    await covered(a);
    expect(count(unwilling, 'POST')).toBeLessThanOrEqual(3);
    expect(notices).toEqual([expect.stringContaining('answers 401')]);
  });

  test('a deleted document keeps its channel and is polled', async () => {
    const server = await serve('solid');
    const a = documentAt(server, 'a');
    const watcher = watch(poolOf('solid'), [a]);
    await covered(a);
    watcher.watch(new Set([Object.assign(a, { state: 'missing', headers: {} })]));
    server.write('a', '');
    await until(() => a.changes === 1);
    expect(a.needsPoll).toBe(true);
  });

  test('a document with a channel is still asked about now and then', async () => {
    const server = await serve('solid');
    const a = documentAt(server, 'a');
    watch(poolOf('solid'), [a], { poll: 0.002 });
    await until(() => a.asks === 2);
    expect(a.needsPoll).toBe(false);
  });

  test('a socket on another server passes --within too, and its subscription is ended', async () => {
    const [server, elsewhere] = [await serve('solid'), await serve('solid')];
    server.channel = () => ({ receiveFrom: elsewhere.url.replace('http', 'ws') });
    const { notices } = watch(poolOf('solid'), [documentAt(server, 'a')], { within: [server.url] });
    await until(() => notices.length > 0);
    expect(notices).toEqual([expect.stringContaining(`${elsewhere.url} is outside --within`)]);
    expect([elsewhere.requests, server.subscriptions.size]).toEqual([[], 0]);
  });

  test("a stranger's server cannot have the login write to a pod, or delete there", async () => {
    const [stranger, pod] = [await serve('solid'), await serve('solid')];
    stranger.offered = `${pod.url}a`;
    const { notices } = watch(poolOf('solid'), [documentAt(stranger, 'a')]);
    await until(() => notices.length > 0);
    stranger.offered = undefined;
    stranger.channel = () => ({ id: `${pod.url}b` });
    const a = documentAt(stranger, 'a');
    const watcher = watch(poolOf('solid'), [a]);
    await covered(a);
    await watcher.close();
    expect(pod.requests).toEqual(['GET /a']);
  });

  test('a service on another origin is used if it says that it is one', async () => {
    const [pod, service] = [await serve('solid'), await serve('solid')];
    pod.offered = `${service.url}.channels/`;
    const a = documentAt(pod, 'a');
    watch(poolOf('solid'), [a]);
    await covered(a);
    expect(service.topics).toEqual(['a']);
  });
});

describe('Updates-Via', () => {
  test('the documents of a server share one socket', async () => {
    const server = await serve('updates-via');
    const documents = ['a', 'b', 'c', 'd'].map(name => documentAt(server, name));
    watch(poolOf('updates-via'), documents);
    await covered(...documents);
    expect(server.requests).toEqual(['OPEN /']);
  });

  test.each([undefined, 'Bearer ann'])('a socket goes to the address that was checked (login: %s)', async identity => {
    const server = await serve('updates-via');
    server.offered = server.url.replace('http://127.0.0.1', 'ws://pod.test');
    const lookup = jest.spyOn(dns, 'lookup');
    lookup.mockImplementation((_, __, callback) => callback(null, [{ address: '127.0.0.1', family: 4 }]));
    const a = documentAt(server, 'a');
    watch(poolOf('updates-via'), [a], { identity });
    await covered(a);
    expect(lookup.mock.calls.filter(([name]) => name === 'pod.test')).toHaveLength(1);
  });

  test('an address that is no WebSocket is named in a notice', async () => {
    const server = await serve('updates-via');
    server.offered = 'file:///socket';
    const { notices } = watch(poolOf('updates-via'), [documentAt(server, 'a')]);
    await until(() => notices.length > 0);
    expect(notices[0]).toContain('"file:///socket" is not the address of a WebSocket');
  });
});

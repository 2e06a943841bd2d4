import { openLmdb } from '@mapless/actor-metadata-cache-lmdb/internal';
import { openRedis } from '@mapless/actor-metadata-cache-redis/internal';
import { pagesOf } from '@mapless/metadata/internal';
import { documentsWeb, serveWeb } from '@mapless/web';
import { EventEmitter, once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { inFolder, mapless, start } from '../support/command';
import { startRedis, withoutRedis } from '../support/redis';
import { closeServers, listen, TURTLE } from '../support/servers';
import { BASE, short } from '../support/tinyWeb';

const P = '<urn:p>';

/** A Web that answers conditional requests, counts the open ones, and can hold some back. */
async function site(documents, holds = () => undefined) {
  const load = { open: 0, most: 0 };
  const server = await serveWeb({
    async lookUp({ url, headers }) {
      load.most = Math.max(load.most, ++load.open);
      await holds(short(url));
      load.open--;
      const body = documents[short(url)];
      const etag = `"${body?.length}"`;
      return body && (headers['if-none-match'] === etag ? { status: 304 } : { body, headers: { etag } });
    },
  });
  const args = cache => ['cache', 'fill', `${BASE}0`, '--cache', cache, '--proxy', server.proxy];
  const log = () =>
    server.requests
      .splice(0)
      .map(({ url, status }) => `${short(url)} ${status}`)
      .sort();
  return { ...server, load, args, log };
}

const tree = size =>
  Object.fromEntries(
    Array.from({ length: size }, (_, at) => [
      at,
      `<${at}> ${P} ${[2 * at + 1, 2 * at + 2, at >> 1].filter(to => to < size).map(to => `<${to}>`)} .`,
    ]),
  );

/** The summaries without their times, and what the index finds. */
async function contentsOf(opening) {
  const store = await opening;
  const summaries = [];
  for await (const entries of pagesOf(store, 'public/d/')) {
    summaries.push(...entries.map(([key, value]) => key + value.slice(value.indexOf(','))));
  }
  const found = await store.find(['public/o']);
  await store.close();
  return { summaries: summaries.sort(), found: found.sort() };
}

test('a fill obeys robots.txt, answers backlinks, asks again conditionally, and drops what is gone', () =>
  inFolder(async cache => {
    const documents = {
      'robots.txt': 'User-agent: *\nDisallow: /private',
      0: `<0> ${P} <1>, <2>, <private> .`,
      1: `<1> ${P} <3> ; <urn:likes> <0> .`,
      2: `<2> ${P} <4> .`,
      3: '<3> <urn:likes> <0> .',
      4: '<4> <urn:likes> <0> .',
      private: '<private> <urn:likes> <0> .',
    };
    const web = await site(documents);
    const fans = async from =>
      (
        await mapless(
          '--focus',
          '--cache',
          from,
          '--cache-seeds',
          '--proxy',
          web.proxy,
          '-t',
          'csv',
          `SELECT * { ?x <urn:likes> <${BASE}0> } ORDER BY ?x`,
        )
      ).stdout;
    try {
      expect(await mapless(...web.args(cache))).toMatchObject({
        status: 0,
        stdout: 'Read 5 documents in 6 requests; 0 unchanged, 0 gone.\n',
        stderr: expect.stringContaining('private: Disallowed by robots.txt'),
      });
      expect(short(await fans(cache))).toBe('x\r\n1\r\n3\r\n4\r\n');

      web.log();
      Object.assign(documents, { 0: `<0> ${P} <1>, <private> .`, 2: undefined, 4: undefined });
      expect((await mapless(...web.args(cache), '--no-robots')).stdout).toBe(
        'Read 2 documents in 6 requests; 2 unchanged, 2 gone.\n',
      );
      expect(web.log()).toEqual(['0 200', '1 304', '2 404', '3 304', '4 404', 'private 200']);

      writeFileSync(`${cache}/void.ttl`, (await mapless('cache', 'export', '--cache', cache)).stdout);
      await mapless('cache', 'import', `${cache}/void.ttl`, '--cache', `${cache}/copy`);
      expect(await contentsOf(openLmdb(`${cache}/copy`))).toEqual(await contentsOf(openLmdb(cache)));
    } finally {
      await web.close();
    }
  }));

test('a fill reads the description of a binary file', () =>
  inFolder(async cache => {
    const web = await listen(({ url }, response) =>
      url === '/photo'
        ? response.writeHead(200, { 'content-type': 'image/png', link: '<photo.meta>; rel="describedby"' }).end('PNG')
        : response.writeHead(200, TURTLE).end(url === '/' ? `<> ${P} <photo> .` : `<photo> ${P} "Sunset" .`),
    );
    const { stdout } = await mapless('cache', 'fill', web.url, '--cache', cache, '--no-robots').finally(closeServers);
    expect(web.paths).toEqual(['/', '/photo', '/photo.meta']);
    expect(stdout).toContain('Read 2 documents');
  }));

test('a fill goes on where a bound, Ctrl-C or kill -9 has stopped it', () =>
  inFolder(async cache => {
    const events = new EventEmitter();
    const held = new Set(['20', '30']);
    const web = await site(tree(40), name => held.delete(name) && new Promise(() => events.emit('held')));
    const args = [...web.args(cache), '--no-robots', '--concurrency', '1'];
    try {
      expect(await mapless(...args, '--max-documents', '10')).toMatchObject({
        status: 3,
        stderr: expect.stringContaining('goes on from here'),
      });
      for (const [signal, status] of [
        ['SIGINT', 130],
        ['SIGKILL', null],
      ]) {
        const { child, ended } = start(args);
        await once(events, 'held');
        child.kill(signal);
        expect(await ended).toMatchObject({ status });
      }
      expect((await mapless(...args)).stdout).toBe(
        'Read 10 documents in 10 requests; 0 unchanged, 0 gone, 30 read before.\n',
      );
      expect(web.log()).toEqual(Array.from({ length: 40 }, (_, at) => `${at} 200`).sort());
    } finally {
      await web.close();
    }
  }));

test.each([
  [['--cache', 'memory', `${BASE}0`], 2, 'A cache in memory ends'],
  [[], 2, 'needs a seed'],
  [[`${BASE}missing`], 1, 'missing failed: 404'],
  [[`${BASE}0`, '--max-depth', '1'], 0, 'Read 3 documents'],
  [[`${BASE}0`, '--within', `${BASE}1`], 0, 'Read 2 documents'],
  [[`${BASE}0`, '--cache-size', '0.1'], 3, 'Raise --cache-size'],
])('cache fill %j', (args, status, text) =>
  inFolder(async cache => {
    const web = await site(tree(600));
    const outcome = await mapless('cache', '--cache', cache, 'fill', '--proxy', web.proxy, ...args).finally(web.close);
    expect([outcome.status, outcome.stdout + outcome.stderr]).toEqual([status, expect.stringContaining(text)]);
  }),
);

(withoutRedis ? describe.skip : describe)('with Redis', () => {
  test('three workers, of which one is killed, leave the index of one alone', () =>
    inFolder(async folder => {
      const SIZE = 300;
      const redis = await startRedis();
      const events = new EventEmitter();
      let holds = true;
      // The first worker is alone when it comes to this document, so the request is surely its own.
      const web = await site(tree(SIZE), name =>
        name === '5' && holds
          ? once(events, 'killed', void events.emit('held'))
          : new Promise(resolve => setTimeout(resolve, 2)),
      );
      const args = cache => [...web.args(cache), '--no-robots', '--host-concurrency', '4'];
      try {
        const first = start(args(redis.url));
        await once(events, 'held');
        holds = false;
        const others = [mapless(...args(redis.url)), mapless(...args(redis.url))];
        first.child.kill('SIGKILL');
        await first.ended;
        events.emit('killed');
        expect(await Promise.all(others)).toMatchObject([{ status: 0 }, { status: 0 }]);
        expect(web.load.most).toBeLessThanOrEqual(4);
        expect(web.log().length).toBeLessThan(SIZE + 64);
        expect(redis.command('KEYS', '*fill-*')).toBe('');

        await mapless(...args(folder));
        const alone = await contentsOf(openLmdb(folder));
        expect(alone.found).toHaveLength(SIZE);
        expect(await contentsOf(openRedis(redis.url))).toEqual(alone);
      } finally {
        await Promise.all([web.close(), redis.stop()]);
      }
    }));
});

test.each(['', 'sitemap@'])('a fill starts at the pages of %sa sitemap, and names it for a dead one', prefix =>
  inFolder(async folder => {
    const xmlOf = (root, entry, names) => ({
      type: 'application/xml',
      body: `<${root}>${names.map(name => `<${entry}><loc>/${name}</loc></${entry}>`).join('')}</${root}>`,
    });
    const { url, requests, close } = await serveWeb(
      documentsWeb({
        index: xmlOf('sitemapindex', 'sitemap', ['map', 'index']),
        map: xmlOf('urlset', 'url', ['blog/1', 'blog/gone', 'shop/1']),
        'blog/1': '<> <urn:next> <2> .',
      }),
    );
    try {
      const [cache, report] = ['cache', 'report.json'].map(name => `${folder}/${name}`);
      const bounds = ['--within', `${url}blog/`, '--max-depth', '0', '--no-robots'];
      const { stdout } = await mapless(
        'cache',
        'fill',
        `${prefix}${url}index`,
        '--cache',
        cache,
        '--report',
        report,
        ...bounds,
      );
      expect([stdout, requests.length]).toEqual([expect.stringContaining('Read 1 document in 4 requests'), 4]);
      expect(JSON.parse(readFileSync(report, 'utf8'))).toMatchObject({
        added: [`${url}blog/1`],
        failures: [{ url: `${url}blog/gone`, from: `${url}map` }],
      });
    } finally {
      await close();
    }
  }),
);

import type { IServedWeb } from '@mapless/web';
import { documentsWeb, serveWeb } from '@mapless/web';
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { gunzipSync } from 'node:zlib';
import { inFolder, MAPLESS, mapless } from '../support/command';
import type { IRedisServer } from '../support/redis';
import { startRedis, withoutRedis } from '../support/redis';
import { BASE, short, TinyWeb } from '../support/tinyWeb';

const FIXTURE = `${__dirname}/fixtures/version-1`;
const documents = {
  list: ['a', 'b', 'old'].map(name => `<> <http://www.w3.org/ns/ldp#contains> <${name}> .`).join(''),
  a: '<a#it> a <Cat> .',
  b: '<b#it> a <Student> ; <name> "Bob" .',
  old: { redirect: 'c' },
  c: '<c#1> a <Dog> . <c#2> a <Dog> ; <owner> <b#it> .',
};
const NAMES = 'SELECT ?n { ?s <name> ?n }';
const BOB = 'n\r\nBob\r\n';

let server: IServedWeb;
let beforeAnswer: ((name: string) => Promise<void>) | undefined;
beforeAll(async () => {
  const web = documentsWeb(Object.fromEntries(Object.entries(documents).map(([name, body]) => [BASE + name, body])));
  server = await serveWeb({ lookUp: async request => (await beforeAnswer?.(short(request.url)), web.lookUp(request)) });
});
afterAll(() => server.close());

/** Runs the command in a process of its own, which has to end by itself. */
async function ask(cache: string, query: string, ...args: string[]) {
  server.requests.length = 0;
  const options = ['--proxy', server.proxy, '-b', BASE, '-t', 'csv', '--concurrency', '1', '--cache', cache];
  const outcome = await mapless(`${BASE}list`, query, ...options, ...args);
  return { ...outcome, order: server.requests.map(({ url }) => short(url)) };
}

/** The warnings of a query that must give its row regardless. */
async function warningsWith(cache: string): Promise<string[]> {
  const notices: string[] = [];
  let warned!: () => void;
  const warning = new Promise<void>(resolve => (warned = resolve));
  const onNotice = (notice: string) => (notices.push(notice), warned());
  const context = { cache, cacheIdentity: 'public', sources: ['list'], concurrency: 1, onNotice };
  expect(await new TinyWeb(documents).select(NAMES, context)).toEqual([{ n: 'Bob' }]);
  await warning;
  return notices;
}

function unpackFixture(folder: string): void {
  cpSync(`${FIXTURE}/mapless-cache.json`, `${folder}/mapless-cache.json`);
  writeFileSync(`${folder}/data.mdb`, gunzipSync(readFileSync(`${FIXTURE}/data.mdb.gz`)));
}

test('a query fills a folder; its VoID fills another; both can be pruned and cleared', () =>
  inFolder(async folder => {
    const [first, second] = [`${folder}/first`, `${folder}/second`];
    expect(await ask(first, NAMES)).toMatchObject({ status: 0, stdout: BOB, stderr: '' });
    const { stdout: statistics } = await mapless('cache', 'export', '--cache', first);
    expect(statistics).toMatch(/void:class <http:\/\/web.test\/Dog>;\s+void:entities 2/u);
    expect(statistics).not.toContain('Bob');
    writeFileSync(`${folder}/void.ttl`, statistics);
    expect((await mapless('cache', 'import', `${folder}/void.ttl`, '--cache', second)).stdout).toBe(
      'Imported 5 of 5 entries.\n',
    );
    expect(await mapless('cache', 'export', '--cache', second)).toMatchObject({ stdout: statistics });

    const prune = ['cache', 'prune', '--cache', second, '--within', `${BASE}a`];
    expect((await mapless(...prune, '--older-than', '1')).stdout).toBe('Removed 0 of 5 entries.\n');
    expect((await mapless(...prune)).stdout).toBe('Removed 1 of 5 entries.\n');
    expect((await mapless('cache', '--cache', second, 'clear')).stdout).toBe('Removed 4 of 4 entries.\n');
  }));

test('a folder of format 1 is read', () =>
  inFolder(async folder => {
    unpackFixture(folder);
    const { stdout } = await mapless('cache', 'show', '--cache', folder);
    expect(stdout).toMatch(/Documents: +4\nRedirects: +1\n[^]* 2 {2}http:\/\/web.test\/Dog/u);
    const found = await ask(folder, 'SELECT ?s { ?s <owner> <b#it> }', '--cache-seeds', '--follow', 'none');
    expect(found).toMatchObject({ stdout: `s\r\n${BASE}c#2\r\n`, stderr: '', order: ['list', 'c'] });
  }));

test.each([
  [['show'], '--cache must give a folder'],
  [['show', '--cache', 'no-such-folder'], 'There is no metadata cache in no-such-folder'],
  [['prune', '--cache', 'no-such-folder'], 'prune needs --older-than'],
  [['import', __filename, '--cache', 'no-such-folder'], /Cannot import .* on line 1/u],
])('mapless cache %j is refused', async (args, message) => {
  const { status, stderr } = await mapless('cache', ...args);
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
});

test.each<[string, (folder: string, data: Buffer) => void, RegExp]>([
  ['newer', folder => writeFileSync(`${folder}/mapless-cache.json`, '{"version":3}'), /format 3, which is newer/u],
  ['without a readable version', folder => writeFileSync(`${folder}/mapless-cache.json`, '{'), /damaged/u],
  ['overwritten', (folder, data) => writeFileSync(`${folder}/data.mdb`, data.fill('junk')), /damaged/u],
  ['cut short', (folder, data) => writeFileSync(`${folder}/data.mdb`, data.subarray(0, 8192)), /damaged/u],
  [
    'damaged in its entries',
    (folder, data) => writeFileSync(`${folder}/data.mdb`, data.toString('latin1').replaceAll('null', 'nul!'), 'latin1'),
    /damaged: an entry/u,
  ],
])('a folder that is %s gives one warning, and stays as it is', (_, spoil, cause) =>
  inFolder(async folder => {
    unpackFixture(folder);
    spoil(folder, readFileSync(`${folder}/data.mdb`));
    const contents = () =>
      readdirSync(folder).flatMap(name => (name === 'lock.mdb' ? [] : readFileSync(`${folder}/${name}`, 'hex')));
    const before = contents();
    expect(await warningsWith(folder)).toEqual([expect.stringMatching(cause)]);
    expect(contents()).toEqual(before);
  }),
);

test('a folder that cannot grow gives one warning, and keeps what it has', () =>
  inFolder(async folder => {
    unpackFixture(folder);
    const before = readFileSync(`${folder}/data.mdb`);
    const command = [process.execPath, '-r', require.resolve('../support/loopbackOnly'), MAPLESS, `${BASE}list`, NAMES];
    const options = ['--proxy', server.proxy, '-b', BASE, '-t', 'csv', '--cache', folder];
    const limited = ['-c', `ulimit -f ${before.length / 1024} && exec "$@"`, 'bash', ...command, ...options];
    const { stdout, stderr } = await promisify(execFile)('bash', limited);
    expect([stdout, ...stderr.trim().split('\n')]).toEqual([BOB, expect.stringContaining('it is full')]);
    expect((await mapless('cache', 'show', '--cache', folder)).stdout).toMatch(/Documents: +4/u);
  }));

test('a file in place of the folder gives a warning', () =>
  inFolder(async folder => {
    mkdirSync(`${folder}/in`);
    writeFileSync(`${folder}/in/file`, 'mine');
    expect(await warningsWith(`${folder}/in/file`)).toEqual([expect.stringContaining('cannot be used: EEXIST')]);
  }));

(withoutRedis ? describe.skip : describe)(`with Redis${withoutRedis ? ` (${withoutRedis})` : ''}`, () => {
  let redis: IRedisServer;
  beforeEach(async () => (redis = await startRedis()));
  afterEach(() => redis.stop());

  test('processes profit from each other, and go on answering when it is stopped mid-query', async () => {
    expect((await ask(redis.url, 'SELECT * { ?s <owner> ?o }')).order.slice(0, 3)).toEqual(['list', 'a', 'b']);
    expect(await ask(redis.url, `${NAMES} LIMIT 1`)).toMatchObject({ stdout: BOB, stderr: '', order: ['list', 'b'] });

    // Both processes are past their first reads when they ask for this document.
    let arrive!: () => void;
    const stopped = new Promise<void>(resolve => (arrive = resolve)).then(() => redis.stop());
    let waiting = 0;
    beforeAnswer = async name => (name === 'b' ? (++waiting === 2 && arrive(), stopped) : undefined);
    for (const { status, stdout, stderr } of await Promise.all([ask(redis.url, NAMES), ask(redis.url, NAMES)])) {
      expect({ status, stdout }).toEqual({ status: 0, stdout: BOB });
      expect(stderr.trim().split('\n')).toEqual([expect.stringContaining('it is unreachable')]);
    }
    beforeAnswer = undefined;
  });

  test('the keys of format 1 are read', async () => {
    const keys: string[][] = JSON.parse(readFileSync(`${FIXTURE}/redis.json`, 'utf8'));
    keys.forEach(command => redis.command(...command));
    expect((await ask(redis.url, `${NAMES} LIMIT 1`)).order).toEqual(['list', 'b']);
  });

  test.each([
    ['newer', ['SET', 'mapless:{metadata}:version', '3'], 'format 3, which is newer'],
    ['damaged', ['SET', 'mapless:{metadata}:entries', 'text'], 'it is damaged: WRONGTYPE'],
    ['full', ['CONFIG', 'SET', 'maxmemory', '1'], 'it is full'],
  ])('one that is %s gives one warning, and stays as it is', async (_, command, cause) => {
    redis.command(...command);
    const before = redis.command('KEYS', '*');
    expect(await warningsWith(redis.url)).toEqual([expect.stringContaining(cause)]);
    expect(redis.command('KEYS', '*')).toBe(before);
  });

  test('one that is gone gives a warning without the password', async () => {
    await redis.stop();
    expect(await warningsWith(redis.url.replace('//', '//me:secret@'))).toEqual([
      expect.stringMatching(/^The metadata cache redis:\/\/127\S+ cannot be used: it is unreachable: .*ECONNREFUSED/u),
    ]);
  });
});

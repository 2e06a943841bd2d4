// The fixture was written by the release e3499c0, with two identities and a hierarchy.
import { Database } from '../../packages/actor-metadata-cache-lmdb/lib/Database';
import { openLmdb } from '@mapless/actor-metadata-cache-lmdb/internal';
import { openRedis } from '@mapless/actor-metadata-cache-redis/internal';
import { migrate } from '@mapless/metadata';
import { pagesOf } from '@mapless/metadata/internal';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { inFolder } from '../support/command';
import { startRedis, withoutRedis } from '../support/redis';
import { TinyWeb } from '../support/tinyWeb';

const FIXTURE = `${__dirname}/fixtures/e3499c0`;
const COMMANDS = JSON.parse(readFileSync(`${FIXTURE}/redis.json`, 'utf8'));
const DOCUMENTS = { ann: '', bob: '<bob#me> <likes> <ann#me> .', secret: '<secret#me> <likes> <ann#me> .' };

async function expectWhole(cache, opening) {
  const store = await opening;
  const entries = [];
  for await (const page of pagesOf(store)) {
    entries.push(...page);
  }
  await store.close();
  const untimed = ([key, value]) => `${key} ${value.replace(/^\[\d+|,\{"index".*\}/gu, '')}`;
  expect(entries.map(untimed).sort()).toEqual(
    COMMANDS.filter(([name]) => name === 'HSET')
      .map(command => untimed(command.slice(2)))
      .sort(),
  );
  const fans = cacheIdentity =>
    new TinyWeb(DOCUMENTS).select('SELECT * { ?x <likes> <ann#me> }', {
      cache,
      cacheIdentity,
      focus: true,
      cacheSeeds: true,
    });
  expect(await fans('public')).toEqual([{ x: 'bob#me' }]);
  expect(await fans('eve')).toEqual([{ x: 'bob#me' }, { x: 'secret#me' }]);
}

function unpack(folder) {
  cpSync(`${FIXTURE}/mapless-cache.json`, `${folder}/mapless-cache.json`);
  writeFileSync(`${folder}/data.mdb`, gunzipSync(readFileSync(`${FIXTURE}/data.mdb.gz`)));
}

test('a folder is migrated whole, by two processes at once', () =>
  inFolder(async folder => {
    unpack(folder);
    const [one, other] = await Promise.all([openLmdb(folder), openLmdb(folder)]);
    await other.close();
    expect(readFileSync(`${folder}/mapless-cache.json`, 'utf8')).toBe('{"version":2}\n');
    await expectWhole(folder, one);
  }));

test('a folder is migrated whole after a migration that was cut off halfway', () =>
  inFolder(async folder => {
    unpack(folder);
    const database = new Database(folder);
    await migrate({ scan: async (...args) => database.scan(...args) }, async changes =>
      database.adopt(changes.slice(0, 2)),
    );
    expect(readFileSync(`${folder}/mapless-cache.json`, 'utf8')).toBe('{"version":1}\n');
    await expectWhole(folder, openLmdb(folder));
  }));

(withoutRedis ? describe.skip : describe)('Redis', () => {
  let redis;
  beforeEach(async () => {
    redis = await startRedis();
    COMMANDS.forEach(command => redis.command(...command));
  });
  afterEach(() => redis.stop());

  test('is migrated whole, by two clients at once', async () => {
    const [one, other] = await Promise.all([openRedis(redis.url), openRedis(redis.url)]);
    await other.close();
    expect(redis.command('GET', 'mapless:{metadata}:version')).toBe('2');
    const values = redis.command('HGETALL', 'mapless:{metadata}:entries').replaceAll('\n', '');
    expect(redis.command('GET', 'mapless:{metadata}:bytes')).toBe(String(values.length));
    await expectWhole(redis.url, one);
  });

  test('and after a migration that was cut off halfway', async () => {
    const store = await openRedis(redis.url, 'remove');
    const scan = store.scan.bind(store);
    store.scan = async (prefix, words, cursor) =>
      cursor
        ? Promise.reject(new Error('killed'))
        : { entries: (await scan(prefix, words)).entries.slice(0, 3), cursor: '1' };
    await expect(store.find([])).rejects.toThrow('killed');
    await store.close();
    await expectWhole(redis.url, openRedis(redis.url));
  });
});

// The contract of a metadata store, and what each store adds to it.
import { openLmdb } from '@mapless/actor-metadata-cache-lmdb/internal';
import { MemoryStore } from '@mapless/actor-metadata-cache-memory/internal';
import { openRedis } from '@mapless/actor-metadata-cache-redis/internal';
import type { Entry, IMetadataStore } from '@mapless/metadata';
import { seenOf, sizeOf } from '@mapless/metadata';
import { pagesOf } from '@mapless/metadata/internal';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { inFolder } from '../support/command';
import { startRedis, withoutRedis } from '../support/redis';

type Use = (store: IMetadataStore, reopen: () => Promise<IMetadataStore>) => Promise<void>;

const ROOMY = 2 ** 30;
const entry = (key: string, seen = 1, text = ''): Entry => [key, JSON.stringify([seen, text])];
const many = (count: number, prefix = 'a/') => Array.from({ length: count }, (_, at) => entry(prefix + at, at + 1));

async function all(store: IMetadataStore, prefix?: string, words?: string[]): Promise<Entry[]> {
  const entries = new Map<string, string>();
  for await (const page of pagesOf(store, prefix, words)) {
    page.forEach(([key, value]) => entries.set(key, value));
  }
  return [...entries].sort();
}

async function opened(open: () => Promise<IMetadataStore>, use: Use): Promise<void> {
  const stores: IMetadataStore[] = [];
  const reopen = async () => stores[stores.push(await open()) - 1];
  try {
    await use(await reopen(), reopen);
  } finally {
    await Promise.all(stores.map(store => store.close()));
  }
}

const STORES: Record<string, (use: Use) => Promise<void>> = {
  memory(use) {
    const store = new MemoryStore();
    return opened(async () => store, use);
  },
  lmdb: use => inFolder(folder => opened(() => openLmdb(`${folder}/my.cache`), use)),
  async redis(use) {
    const server = await startRedis();
    await opened(() => openRedis(server.url), use).finally(server.stop);
  },
};

for (const [name, withStore] of Object.entries(STORES)) {
  const skipped = name === 'redis' && withoutRedis;
  if (skipped) {
    process.stderr.write(`Skipping the tests of the Redis store: ${skipped}\n`);
  }
  (skipped ? describe.skip : describe)(`the ${name} store`, () => {
    test('gives back what was put last, in the order of the calls, to whoever opens it', () =>
      withStore(async (store, reopen) => {
        const other = await reopen();
        expect(await other.get(['a/1'])).toEqual([undefined]);
        void store.put([entry('a/1'), entry('a/2'), entry('a/3', 1, 'Zoë 🙂')], ROOMY);
        void store.put([entry('a/1', 2)], ROOMY);
        void store.delete(['a/2', 'a/9']);
        await store.close();
        expect(await other.get(['a/3', 'a/2', 'a/1'])).toEqual(['[1,"Zoë 🙂"]', undefined, '[2,""]']);
        expect(await other.get([])).toEqual([]);
      }));

    test('scans by prefix and by words, over many pages', () =>
      withStore(async store => {
        const others = [
          entry('b/1', 1, 'fig'),
          entry('b/2', 1, 'pear'),
          entry('b/3', 1, 'plum'),
          entry('0a/1', 1, 'fig'),
        ];
        await store.put([...many(6000), ...others], ROOMY);
        expect(await all(store, 'a/')).toEqual(many(6000).sort());
        expect(await all(store, 'b/', ['fig', 'plum'])).toEqual([others[0], others[2]]);
        expect(await all(store)).toHaveLength(6004);
      }));

    test('stays within its bound by dropping what was seen longest ago', () =>
      withStore(async store => {
        const entries = many(1000);
        for (let start = 900; start >= 0; start -= 100) {
          await store.put(entries.slice(start, start + 100), 4000);
        }
        await store.put([entry('huge', 5000, 'x'.repeat(5000))], 4000);
        const kept = await all(store);
        const bytes = kept.reduce((sum, it) => sum + sizeOf(it), 0);
        expect(bytes).toBeLessThanOrEqual(4000);
        expect(bytes).toBeGreaterThan(2900);
        expect(kept.filter(([, value]) => seenOf(value) > 800)).toEqual(entries.slice(800).sort());
      }));

    test('finds entries by their records, for as long as it has them', () =>
      withStore(async store => {
        const indexed = (key, seen, ...records) => [key, JSON.stringify([seen, { index: records.join('') }])];
        const [one, two] = ['oAAAAAAAApred', 'oBBBBBBBBpred'];
        await store.put(
          [indexed('a/d/11111111', 1, one, two), indexed('a/d/22222222', 2, two), indexed('b/d/33333333', 3, one)],
          ROOMY,
        );
        expect((await store.find(['a/oBBBBBBBB'])).sort()).toEqual(['a/d/11111111', 'a/d/22222222']);
        expect(await store.find([`a/${one}`, 'a/oBBBBBBBBverb'])).toEqual(['a/d/11111111']);
        await store.put([indexed('a/d/22222222', 4, one)], 120);
        await store.delete(['b/d/33333333']);
        expect(await store.find([`a/${one}`, `b/${one}`])).toEqual(['a/d/22222222']);
        expect(await store.find([`a/${two}`])).toEqual([]);
      }));

    test('counts an entry once, however often it is refreshed', () =>
      withStore(async store => {
        for (let round = 0; round < 5; round++) {
          await store.put(many(100), 1300);
          await store.delete(['a/0']);
        }
        expect(await all(store)).toHaveLength(99);
      }));
  });
}

test('a folder holds whole batches after writers at work are killed', () =>
  inFolder(async folder => {
    const writer = `
      const { Database } = require('../../packages/actor-metadata-cache-lmdb/lib/Database');
      require('../../packages/actor-metadata-cache-lmdb/lib/folder').prepareFolder(process.argv[1]);
      const database = new Database(process.argv[1]);
      for (let batch = 1; ; batch++) {
        database.put(Array.from({ length: 500 }, (_, at) => [process.argv[2] + at, '[' + batch + ']']), 1e9);
        if (batch === 10) require('fs').writeSync(1, 'busy');
      }`;
    const names = ['a/', 'b/', 'c/'];
    const writers = names.map(name => spawn(process.execPath, ['-e', writer, folder, name], { cwd: __dirname }));
    try {
      await Promise.all(writers.map(child => once(child.stdout, 'data')));
      await opened(
        () => openLmdb(folder),
        async store => {
          await Promise.all(writers.map(child => child.kill('SIGKILL') && once(child, 'exit')));
          for (const name of names) {
            const values = (await all(store, name)).map(([, value]) => value);
            expect(values).toEqual(Array(500).fill(values[0]));
            expect(seenOf(values[0])).toBeGreaterThanOrEqual(10);
          }
          await store.put([entry('d/1')], ROOMY);
          expect(await all(store)).toHaveLength(1501);
        },
      );
    } finally {
      writers.forEach(child => child.kill('SIGKILL'));
    }
  }));

import { MemoryStore } from '@mapless/actor-metadata-cache-memory/internal';
import { Parser } from 'n3';
import { DataFactory } from 'rdf-data-factory';
import { MetadataCache } from '../lib/internal';

const BASE = 'http://web.test/';
const factory = new DataFactory();
const [likes, star] = ['likes', 'star'].map(name => factory.namedNode(BASE + name));
const LIKES_STAR = { subject: factory.variable('fan'), predicate: likes, object: star };

/** Starts one query's use of a store. */
function use(store, identity = {}, notices = []) {
  const cache = new MetadataCache({
    where: 'redis://me:secret@cache.test',
    open: async () => store,
    maxBytes: Infinity,
    identity: { credentials: [], opaque: false, ...identity },
    patterns: [LIKES_STAR],
    entails: false,
    notify: notice => notices.push(notice),
  });
  cache.start(() => undefined);
  return cache;
}

function see(cache, name, turtle = '<> <likes> <star> .') {
  const quads = new Parser({ baseIRI: BASE + name }).parse(turtle);
  cache.noteDocument({ url: BASE + name, named: true, quads, headers: {} });
  cache.close();
}

async function relevant(cache) {
  const urls = await cache.relevantUrls();
  cache.close();
  return urls.map(url => url.slice(BASE.length)).sort();
}

test('the next query finds the documents that had a triple for its pattern, until they are gone', async () => {
  const store = new MemoryStore();
  see(use(store), 'ann');
  see(use(store), 'bob', '<> <likes> <moon> .');
  expect(await relevant(use(store))).toEqual(['ann']);
  const later = use(store);
  later.noteGone(`${BASE}ann`);
  later.close();
  expect(await relevant(use(store))).toEqual([]);
});

test('an identity reads its own part and the public one', async () => {
  const store = new MemoryStore();
  see(use(store), 'open');
  see(use(store, { name: 'ann' }), 'named');
  see(use(store, { credentials: ['bob:secret'] }), 'protected');
  expect(await relevant(use(store))).toEqual(['open']);
  expect(await relevant(use(store, { name: 'ann' }))).toEqual(['named', 'open']);
  expect(await relevant(use(store, { credentials: ['bob:secret'] }))).toEqual(['open', 'protected']);
  expect(await relevant(use(store, { credentials: ['bob:guess'] }))).toEqual(['open']);
});

test("a query with the caller's own fetch and no name writes nothing, and says so", async () => {
  const [store, notices] = [new MemoryStore(), []];
  see(use(store, { opaque: true }, notices), 'ann');
  await relevant(use(store));
  expect((await store.scan('', [])).entries).toEqual([]);
  expect(notices).toEqual([expect.stringContaining('read but not filled')]);
});

test('a store that fails gives one notice, without its password', async () => {
  const notices = [];
  const store = Object.assign(new MemoryStore(), { scan: () => Promise.reject(new Error('it is full')) });
  const cache = use(store, {}, notices);
  expect([await cache.relevantUrls(), await relevant(cache)]).toEqual([[], []]);
  expect(notices).toEqual([
    'The metadata cache redis://cache.test cannot be used: it is full. The query goes on without it.',
  ]);
});

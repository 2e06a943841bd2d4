import { MemoryStore } from '@mapless/actor-metadata-cache-memory/internal';
import { PRIVATE_KEYS } from '@mapless/model/internal';
import fc from 'fast-check';
import { basicPattern, web as anyWeb } from '../properties/arbitraries';
import { observed, parameters } from '../properties/compare';
import { BASE, TinyWeb } from '../support/tinyWeb';

const cacheIn = (store, cacheIdentity = 'public') => ({
  cache: 'memory',
  cacheIdentity,
  [PRIVATE_KEYS.metadataStore]: store,
});

/** A cache that has seen these documents. */
async function seen(documents, store = new MemoryStore(), identity = undefined) {
  await new TinyWeb(documents).select('SELECT * { ?s <none> ?o }', {
    ...cacheIn(store, identity),
    sources: Object.keys(documents),
    follow: ['none'],
  });
  return store;
}

async function ask(documents, store, where, context = {}) {
  const web = new TinyWeb(documents);
  const rows = await web.select(`SELECT ?x { ${where} }`, {
    ...cacheIn(store),
    focus: true,
    cacheSeeds: true,
    ...context,
  });
  return { x: rows.map(({ x }) => x).join(' '), requests: web.requests.toSorted().join(' '), report: web.report };
}

const DOCUMENTS = {
  posts: '<posts#1> <text> "one" . <posts#2> <text> "two" .',
  ann: '<ann#reply> a <Reply> ; <to> <posts#1> .',
  bob: '<bob#reply> a <Reply> ; <to> <posts#2> .',
  cat: '<cat#like> a <Like> ; <to> <posts#1> . <cat#me> <gave> [ <about> <posts#1> ] .',
  dan: '<dan#reply> a <Reply> ; <to> <ann#reply> . <dan#me> <hid> [ <about> <posts#1> ] .',
  gossip: '<posts#1> <rating> 5 .',
};

test.each([
  ['?x <to> <posts#1>', 'ann#reply cat#like', 'ann cat posts'],
  ['?x <to> <posts#1> ; a <Reply>', 'ann#reply', 'ann posts'],
  ['?x <to>+ <posts#1>', 'ann#reply cat#like dan#reply', 'ann cat dan posts'],
  ['?x <gave>/<about> <posts#1>', 'cat#me', 'cat posts'],
  ['?x (<gave>/<about>|<none>) <posts#1>', 'cat#me', 'cat posts'],
  ['?x ?p <posts#2>', 'bob#reply', 'bob posts'],
  ['<posts#1> <rating> ?x', '5', 'gossip posts'],
  ['?x a <Like>', 'cat#like', 'Like cat'],
])('%s gives %s', async (where, x, requests) => {
  expect(await ask(DOCUMENTS, await seen(DOCUMENTS), where)).toMatchObject({ x, requests });
});

test('without pruning, a class rules no document out', async () => {
  const found = await ask(DOCUMENTS, await seen(DOCUMENTS), '?x <to> <posts#1> ; a <Reply>', { prune: false });
  expect(found.requests).toBe('ann cat posts');
});

test('the report says how old the entries were', async () => {
  const start = new Date().toISOString();
  const { report } = await ask(DOCUMENTS, await seen(DOCUMENTS), '?x <to> <posts#1>');
  expect(report.cache.documents).toBe(2);
  const times = [start, report.cache.oldest, report.cache.newest, new Date().toISOString()];
  expect(times.toSorted()).toEqual(times);
});

test('nothing caps what it finds, or what one document can be found by', async () => {
  const fans = Array.from({ length: 1100 }, (_, at) => [`fan${at}`, `<fan${at}> <likes> <star> .`]);
  const hub = `<hub> <likes> ${Array.from({ length: 5000 }, (_, at) => `<other${at}>`)}, <star> .`;
  const documents = { ...Object.fromEntries(fans), hub };
  expect((await ask(documents, await seen(documents), '?x <likes> <star>')).report.rows).toBe(1101);
});

test("one identity's backlinks are not another's", async () => {
  const store = await seen({ bob: DOCUMENTS.bob }, await seen({ ann: DOCUMENTS.ann }), 'bob');
  const where = 'VALUES ?post { <posts#1> <posts#2> } ?x <to> ?post';
  expect((await ask(DOCUMENTS, store, where)).x).toBe('ann#reply');
  expect((await ask(DOCUMENTS, store, where, { cacheIdentity: 'bob' })).x).toBe('ann#reply bob#reply');
});

test('a store without an index of its own is read whole', async () => {
  const store = Object.assign(await seen(DOCUMENTS), { find: undefined });
  expect((await ask(DOCUMENTS, store, '?x <to> <posts#2>')).x).toBe('bob#reply');
});

test("of a pod's members, only those that the cache names or has not seen are read", async () => {
  const LDP = '<http://www.w3.org/ns/ldp#contains>';
  const pod = {
    me: '<me> <http://www.w3.org/ns/pim/space#storage> <pod/> .',
    'pod/': `</pod/> ${LDP} </pod/post>, </pod/noise>, </pod/new> .`,
    'pod/post': '</pod/post> </by> </me> .',
    'pod/noise': '</pod/noise> <text> "noise" .',
  };
  const later = { ...pod, 'pod/new': '</pod/new> </by> </me> .' };
  expect(await ask(later, await seen(pod), '?x <by> <me>', { follow: ['solid'] })).toMatchObject({
    x: 'pod/new pod/post',
    requests: 'me pod/ pod/new pod/post',
  });
});

test('with any content in the cache, every row is a row over the whole Web', async () => {
  let gained = 0;
  const pattern = fc
    .tuple(basicPattern, basicPattern, fc.boolean())
    .map(([one, other, isUnion]) => (isUnion ? `{ ${one} } UNION { ${other} }` : one));
  await fc.assert(
    fc.asyncProperty(
      anyWeb,
      anyWeb,
      fc.subarray(['d0', 'd1', 'd2', 'd3', 'd4', 'd5']),
      pattern,
      async (real, other, stale, where) => {
        const store = await seen({ ...real, ...Object.fromEntries(stale.map(name => [name, other[name]])) });
        // Blank nodes have no names to compare rows by.
        const query = `SELECT * { ?a <p> <d1> . ${where} FILTER(${[...'abcd'].map(name => `!COALESCE(isBlank(?${name}), false)`).join('&&')}) }`;
        const whole = await observed(real, query, [0], { sources: Object.keys(real).map(name => BASE + name) });
        const alone = await observed(real, query, [0], { focus: true });
        const { rows } = await observed(real, query, [0], { ...cacheIn(store), focus: true, cacheSeeds: true });
        expect(whole.rows).toEqual(expect.arrayContaining(rows));
        expect(rows).toEqual(expect.arrayContaining(alone.rows));
        gained += Number(rows.length > alone.rows.length);
      },
    ),
    parameters(80),
  );
  expect(gained).toBeGreaterThan(3);
});

import { MemoryStore } from '@mapless/actor-metadata-cache-memory/internal';
import { StatusError } from '@mapless/look-up/internal';
import { DataFactory } from 'rdf-data-factory';
import { fill } from '../lib/internal';

const BASE = 'http://web.test/';
const factory = new DataFactory();
const iri = name => factory.namedNode(BASE + name);
const statusError = status => new StatusError({ status, statusText: '', headers: {}, body: new Uint8Array() });
const EVERY_OBJECT = { extract: ({ quads }, follow) => quads.forEach(({ object }) => follow(object.value)) };

/** Fills a store from `a`. A document is the names that it links to, or the status that it answers with. */
async function crawl(store, web, options = {}, failures = []) {
  const requests = [];
  async function lookUp(url, { conditions }) {
    const name = url.slice(BASE.length);
    const links = web[name] ?? 404;
    const etag = `"${links}"`;
    requests.push(name);
    if (typeof links === 'number' || conditions['if-none-match'] === etag) {
      throw statusError(typeof links === 'number' ? links : 304);
    }
    return { quads: links.map(link => factory.quad(iri(name), iri('p'), iri(link))), headers: { etag } };
  }
  const bounds = { maxDepth: Infinity, maxDocuments: Infinity, timeout: Infinity, concurrency: 1, hostConcurrency: 1 };
  const outcome = await fill({
    store,
    partition: 'public',
    maxBytes: Infinity,
    seeds: [`${BASE}a`],
    rules: [EVERY_OBJECT],
    options: { within: [], follow: [], ...bounds, ...options },
    agent: { lookUp, close: () => undefined },
    signal: new AbortController().signal,
    notesChanges: true,
    onProgress: () => undefined,
    onFailure: ({ url }) => failures.push(url.slice(BASE.length)),
  });
  const { entries } = await store.scan('public/d/', []);
  const stored = entries.map(([, value]) => JSON.parse(value)[1].slice(BASE.length));
  return { ...outcome, failures, requests: requests.join(''), stored: stored.sort().join('') };
}

const WEB = { a: ['b', 'c'], b: ['a', 'd'], c: ['d'], d: [] };

test('each document is requested once, the nearest first', async () => {
  expect(await crawl(new MemoryStore(), WEB)).toMatchObject({ ended: 'exhausted', requests: 'abcd', stored: 'abcd' });
});

test('maxDepth counts links from the seed', async () => {
  expect(await crawl(new MemoryStore(), WEB, { maxDepth: 1 })).toMatchObject({ ended: 'exhausted', stored: 'abc' });
});

test('a fill that was cut off goes on, and requests nothing that it has stored', async () => {
  const store = new MemoryStore();
  expect(await crawl(store, WEB, { maxDocuments: 2 })).toMatchObject({ ended: 'max-documents', requests: 'ab' });
  expect(await crawl(store, WEB)).toMatchObject({ ended: 'exhausted', requests: 'cd', earlier: 2 });
});

test('the findings have each dead link with all its holders, also from before a stop', async () => {
  const [store, web] = [new MemoryStore(), { a: ['x', 'c', 'b'], b: ['x', 'y'], c: ['x'], y: 500 }];
  await crawl(store, web, { maxDocuments: 2 });
  const { findings, requests } = await crawl(store, web);
  expect(requests).toBe('by');
  expect(JSON.parse(JSON.stringify(findings).replaceAll(BASE, ''))).toMatchObject({
    failures: [
      { url: 'x', status: 404, from: 'a', holders: ['a', 'b', 'c'] },
      { url: 'y', status: 500, from: 'b', holders: ['b'] },
    ],
    added: ['a', 'b', 'c'],
  });
});

describe('a later fill', () => {
  async function after(web) {
    const store = new MemoryStore();
    const now = jest.spyOn(Date, 'now').mockReturnValue(1000);
    await crawl(store, WEB);
    now.mockRestore();
    return crawl(store, web);
  }

  test('asks conditionally', async () => {
    expect(await after({ ...WEB, c: [] })).toMatchObject({ fetched: 1, unchanged: 3, stored: 'abcd' });
  });

  test('finds what has changed, and does not count another order of the same triples', async () => {
    const { findings } = await after({ a: ['c', 'b'], b: ['e'], c: ['d'], e: [] });
    expect(findings).toMatchObject({ added: [`${BASE}e`], changed: [`${BASE}b`], gone: [`${BASE}d`] });
  });

  test('drops what is gone, also if nothing links to it any more', async () => {
    expect(await after({ a: ['b'], b: [], d: [] })).toMatchObject({ dropped: 1, stored: 'abd' });
  });

  test('keeps a document that fails for now, and follows the links that it had', async () => {
    expect(await after({ ...WEB, a: 500 })).toMatchObject({ failures: ['a'], requests: 'abcd', stored: 'abcd' });
  });
});

test("a shared crawl that fails is the fill's failure, and no document's", async () => {
  const failures = [];
  const store = Object.assign(new MemoryStore(), {
    joinCrawl: async () => ({
      run: 1,
      reserve: () => Promise.reject(new Error('it is unreachable')),
      work: ({ seeds, visit }) => visit(seeds[0]),
    }),
  });
  await expect(crawl(store, WEB, {}, failures)).rejects.toThrow('it is unreachable');
  expect(failures).toEqual([]);
});

import { gzipSync } from 'node:zlib';
import { ChangingWeb } from '../support/ChangingWeb';
import { closeLiveQueries, watching } from '../support/liveQueries';
import { BASE, short, TinyWeb } from '../support/tinyWeb';

afterEach(closeLiveQueries);

const TITLES = 'SELECT ?title { ?page </title> ?title }';
const xmlOf = (root, entry, names) => ({
  type: 'application/xml',
  body: `<?xml version="1.0"?><${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
    ${names.map(name => `<${entry}><loc>${new URL(name, BASE)}</loc></${entry}>`).join('')}</${root}>`,
});
const sitemap = (...names) => xmlOf('urlset', 'url', names);
const index = (...names) => xmlOf('sitemapindex', 'sitemap', names);
const lines = (...names) => ({ type: 'text/plain', body: names.map(name => BASE + name).join('\n') });
const PAGES = {
  'shop/1': { type: 'text/html', body: `<script type="application/ld+json">{"${BASE}title":"One"}</script>` },
  'blog/2': '<> </title> "Two" .',
};

async function titles(documents, context = {}) {
  const web = new TinyWeb({ ...PAGES, ...documents });
  const rows = await web.select(TITLES, { sources: ['a'], ...context });
  const failures = web.report.failures.map(({ url, reason }) => short(`${url}: ${reason}`));
  return { titles: rows.map(({ title }) => title).join(), requests: web.requests.sort().join(), failures };
}

test.each([{}, { focus: true }, { join: 'iterator' }, { follow: ['none'], maxDepth: 0 }])(
  'the pages of a sitemap are seeds, under %j',
  async context => {
    expect(await titles({ a: sitemap('shop/1', 'blog/2', 'shop/1') }, context)).toEqual({
      titles: 'One,Two',
      requests: 'a,blog/2,shop/1',
      failures: [],
    });
  },
);

test('an index leads to sitemaps that are gzipped, plain text, or itself', async () => {
  const gzipped = { type: 'application/gzip', body: gzipSync(sitemap('shop/1').body) };
  const web = { a: { redirect: '/index' }, index: index('1.xml.gz', '2.txt', 'index'), '1.xml.gz': gzipped };
  expect(await titles({ ...web, '2.txt': lines('blog/2') })).toMatchObject({ titles: 'One,Two', failures: [] });
});

test('a sitemap of 50,000 pages is read whole', async () => {
  const others = Array.from({ length: 49_999 }, (_, at) => `other/${at}`);
  expect(await titles({ a: sitemap(...others, 'blog/2') }, { within: [`${BASE}blog/`] })).toMatchObject({
    titles: 'Two',
  });
});

test('--within picks a part of a site, and does not hold back the sitemaps of an index', async () => {
  const web = { a: index('b', 'c', 'http://other.test/map'), b: sitemap('shop/1', 'blog/2'), c: sitemap('blog/3') };
  expect(await titles(web, { within: [`${BASE}blog/`], exclude: [`${BASE}c`] })).toEqual({
    titles: 'Two',
    requests: 'a,b,blog/2',
    failures: [],
  });
});

test('a listed binary file is no failure, but a dead page and a wrong entry are', async () => {
  const web = { a: sitemap('blog/2', 'paper', 'gone', 'mailto:a@b'), paper: { type: 'application/pdf', body: '%PDF' } };
  expect((await titles(web)).failures.sort()).toEqual([
    'a: It lists "mailto:a@b", which is not an HTTP URL',
    'gone: 404 Not Found',
  ]);
});

test('sitemap@ takes a list of URLs too, and refuses any other document', async () => {
  const sources = [`sitemap@${BASE}a`];
  expect(await titles({ a: lines('shop/1', 'blog/2') }, { sources })).toMatchObject({ titles: 'One,Two' });
  await expect(titles({ a: '<> </title> "No map" .' }, { sources })).rejects.toThrow('Not a sitemap');
});

test('a sitemap that is only linked to, or given as a plain document, lists nothing', async () => {
  expect(await titles({ a: '<> </title> <map> .', map: sitemap('blog/2') })).toMatchObject({ requests: 'a,map' });
  expect(await titles({ a: sitemap('blog/2') }, { sources: [`file@${BASE}a`] })).toMatchObject({ requests: 'a' });
});

test.each([sitemap, lines])('a live query follows the edits of a %p', async mapOf => {
  const web = new ChangingWeb({ ...PAGES, a: index('map'), map: mapOf('shop/1') });
  const { after } = await watching(web, TITLES);
  expect(await after({ map: mapOf('blog/2') })).toBe('+Two -One');
  expect(await after({ a: index() })).toBe('-Two');
});

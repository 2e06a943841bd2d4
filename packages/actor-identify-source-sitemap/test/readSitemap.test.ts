import { readSitemap } from '../lib/readSitemap';

const SITE = 'http://site.test/';
const read = (text, isTyped = false) => readSitemap(text, `${SITE}map.xml`, 'sitemap', isTyped);
const urlset = inner => `<?xml version="1.0"?><!-- made today --><urlset>${inner}</urlset>`;

test.each([
  [urlset(`<url><loc>\n ${SITE}a?x=1&amp;y=2 </loc></url><url><loc><![CDATA[${SITE}b]]></loc></url>`), 'a?x=1&y=2 b'],
  [urlset(`<url><loc>${SITE}a?x=1&copy=2</loc></url><url><loc>b</loc></url><url><loc/></url>`), 'a?x=1&copy=2 b'],
  [urlset(`<url><loc>${SITE}a</loc><image:image><image:loc>${SITE}a.png</image:loc></image:image></url>`), 'a'],
  [`<s:urlset xmlns:s="urn:s"><s:url><s:loc>${SITE}a</s:loc></s:url></s:urlset>`, 'a'],
  ['<urlset/>', ''],
])('%s lists "%s"', (text, pages) => {
  const seeds = pages ? pages.split(' ').map(page => ({ value: SITE + page })) : [];
  expect(read(text)).toEqual({ seeds });
});

test('the entries of an index are sitemaps', () => {
  expect(read('<sitemapindex><sitemap><loc>1.xml</loc></sitemap></sitemapindex>').seeds).toEqual([
    { type: 'sitemap', value: `${SITE}1.xml` },
  ]);
});

test('a sitemap that breaks off gives its whole entries, and a problem', () => {
  expect(read('<urlset><url><loc>a</loc></url><url><loc>ha')).toEqual({
    seeds: [{ value: `${SITE}a` }],
    problem: 'The sitemap is cut short',
  });
});

test('only a text that is said to be a sitemap can be a list of URLs, or fail to be one', () => {
  const [lines, page] = [`${SITE}a\r\n${SITE}b\n`, '<html><urlset/></html>'];
  expect([read(lines), read(page)]).toEqual([undefined, undefined]);
  expect(read(lines, true).seeds).toHaveLength(2);
  expect(() => read(page, true)).toThrow('Not a sitemap');
});

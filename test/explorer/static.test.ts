import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { hasBrowser, launchBrowser } from '../support/browser';
import { hostStaticExplorer } from './staticHost';
import { Visitor } from './Visitor';

const MAPLESS_WEB = path.join(__dirname, '../../packages/web/launch.js');
const SAMPLE_WEB = path.join(__dirname, '../demo/web');

(hasBrowser('the tests of the static explorer') ? describe : describe.skip)('the static explorer', () => {
  let host, browser, user, page;

  beforeAll(async () => {
    [host, browser] = await Promise.all([hostStaticExplorer({ data: '<data> <p> "beside" .' }), launchBrowser()]);
  });

  afterAll(() => Promise.all([browser?.close(), host?.close()]));

  beforeEach(async () => {
    page = await (await browser.newContext()).newPage();
    user = new Visitor(page, host.url);
  });

  afterEach(() => user.leave());

  test('a worker reads the data beside it, and nothing is asked for outside its folder', async () => {
    await user.open({ query: 'SELECT ?o { <data> <p> ?o }' });
    await user.run();
    expect([await user.cells(), page.workers().map(worker => worker.url())]).toEqual([
      ['beside'],
      [`${host.url}worker.js`],
    ]);
    expect(host.requests.filter(({ url }) => !url.startsWith(host.url))).toEqual([]);
  });

  test('it states a content policy that refuses markup from strings', async () => {
    await user.open();
    await expect(page.evaluate(() => (document.body.innerHTML = '<b>text</b>'))).rejects.toThrow('TrustedHTML');
    user.surprises.length = 0;
    page.removeAllListeners('console');
  });

  test.each([
    [['--cors'], true],
    [[], false],
  ])('the query of docs/browser.md over mapless-web %j finds names: %s', async (flags, finds) => {
    const child = spawn(process.execPath, [MAPLESS_WEB, 'folder', SAMPLE_WEB, '--quiet', ...flags]);
    try {
      const [, url] = /URL: +(\S+)/u.exec(String(await once(child.stdout, 'data')));
      await user.open({ query: 'SELECT ?name { ?person <https://schema.org/name> ?name }', seed: `${url}people/` });
      await user.run(/Done|Failed/u);
      await page.fill('#filter', 'lovelace');
      expect((await user.cells()).includes('Ada Lovelace')).toBe(finds);
    } finally {
      child.kill();
    }
  });
});

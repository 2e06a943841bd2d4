import { hasBrowser, launchBrowser } from '../support/browser';
import { closeServers, listen, TURTLE } from '../support/servers';
import { hostStaticExplorer } from './staticHost';
import { Visitor } from './Visitor';

const NAMES = 'SELECT ?name { <list> <has> ?person . ?person <name> ?name } ORDER BY ?name';
/** The colour of the ring around a document that has changed, as the bytes of a pixel. */
const RING = 0xff_d6_6f_1a;

(hasBrowser('the tests of Keep live') ? describe : describe.skip)('Keep live, in the static explorer', () => {
  let host, browser, site, user, page;
  /** By name: Turtle, or the status to answer with. */
  let documents;

  beforeAll(async () => {
    site = await listen(({ url }, response) => {
      const found = documents[url.slice(1)] ?? 404;
      const headers = { ...TURTLE, 'access-control-allow-origin': '*', 'cache-control': 'no-store' };
      response.writeHead(typeof found === 'number' ? found : 200, headers).end(String(found));
    });
    [host, browser] = await Promise.all([hostStaticExplorer(), launchBrowser()]);
    page = await (await browser.newContext()).newPage();
    user = new Visitor(page, host.url);
    await user.open();
  });

  beforeEach(() => {
    documents = {
      list: '<list> <has> <ann>, <bob> .',
      ann: '<ann> <name> "Ann" .',
      bob: '<bob> <name> "Bob" .',
      cy: '<cy> <name> "Cy" .',
    };
  });

  afterAll(async () => {
    await user?.leave().finally(() => Promise.all([browser.close(), host.close(), closeServers()]));
  });

  async function keepLive(query, ending = /^Live$/u) {
    await user.write(`BASE <${site.url}> ${query}`);
    await page.getByLabel('Keep live').check();
    await page.fill('[name=poll]', '0.5');
    await user.run(ending);
  }

  /** Each row's number or mark, and its cells. */
  const table = async () => (await user.texts('[role=rowgroup] [role=row]')).map(row => row.replaceAll(/\s+/gu, ' '));
  const changed = () => user.texts('#details button.changed');

  test('it marks the rows that come and go, in their order, and the document that changed', async () => {
    await keepLive(NAMES);
    expect([await table(), await changed(), await user.pixelsOf(RING)]).toEqual([['1 Ann', '2 Bob'], [], 0]);

    documents.ann = '<ann> <name> "Zoe" .';
    await user.sees('#status', 'Live: 1 row came and 1 went');
    expect([await table(), await changed()]).toEqual([['− Ann', '1 Bob', '+ Zoe'], ['/ann']]);
    expect(await page.textContent('#count-rows')).toBe('2');
    expect((await user.download('#csv'))[1]).toBe('name\r\nBob\r\nZoe\r\n');
    expect(await user.pixelsOf(RING)).toBeGreaterThan(0);

    // The chosen row stays chosen, though its place changes.
    await page.click('[role=gridcell]:has-text("Bob")');
    documents.list = '<list> <has> <ann>, <bob>, <cy> .';
    await user.sees('#status', /Live: 1 row came at/u);
    expect(await table()).toEqual(['1 Bob', '+ Cy', '3 Zoe']);
    expect([
      await user.texts('[aria-selected=true] [role=gridcell]'),
      (await user.texts('#details button')).sort(),
    ]).toEqual([['Bob'], ['/bob', '/list']]);
    await page.keyboard.press('Escape');
    expect(await changed()).toEqual(['/list', '/cy']);
  });

  test('a server that fails makes the answer stale until it is back, and Stop ends the asking', async () => {
    await keepLive(NAMES);
    documents.bob = 500;
    await user.sees('#status', 'Stale');
    expect([await table(), await user.texts('#details button.failed')]).toEqual([['1 Ann', '2 Bob'], ['/bob']]);
    expect((await user.download('#csv'))[0]).toBe('rows-maybe-incomplete.csv');
    documents.bob = '<bob> <name> "Bob" .';
    await user.sees('#status', /^Live$/u);
    expect(await page.textContent('#count-failed')).toBe('0');

    const [worker] = page.workers().slice(-1);
    await Promise.all([new Promise(resolve => worker.once('close', resolve)), page.click('#stop')]);
    await user.sees('#status', 'No longer live');
    expect(await table()).toEqual(['1 Ann', '2 Bob']);
  });

  test('a sorted and filtered table stays so', async () => {
    await keepLive(NAMES);
    await user.sortBy('?name');
    await user.sortBy('?name');
    await page.fill('#filter', 'b');
    documents.ann = '<ann> <name> "Ann", "Brit" .';
    await user.sees('#status', '1 row came');
    expect(await user.cells()).toEqual(['Brit', 'Bob']);
  });

  test.each([
    ['ASK { <ann> <name> "Zoe" }', ['− false', '+ true']],
    ['CONSTRUCT { <s> <p> ?name } { <ann> <name> ?name }', ['− /s /p Ann', '+ /s /p Zoe']],
  ])('%s changes too', async (query, rows) => {
    await keepLive(query);
    documents.ann = '<ann> <name> "Zoe" .';
    await user.sees('#status', '1 row came and 1 went');
    expect(await table()).toEqual(rows);
  });

  test('a wrong query fails, and a reload keeps the setting', async () => {
    await keepLive('SELECT {', /Failed/u);
    await user.reload();
    expect([await page.isChecked('[name=live]'), await page.inputValue('[name=poll]')]).toEqual([true, '0.5']);
  });
});

import { documentsWeb, serveWeb } from '@mapless/web';
import { hasBrowser, launchFirefox } from '../support/browser';
import { FORMS } from './forms';

const DOCUMENTS = { ann: '<ann> <name> "Ann" ; <knows> <bob> .', bob: '<bob> <name> "Bob" .' };
/** The colour of a fetched document, as a canvas stores it. */
const FETCHED = 0xff_75_7a_0b;

(hasBrowser('the explorer in Firefox', 'Firefox') ? describe : describe.skip)('in Firefox', () => {
  let web, browser;

  beforeAll(async () => {
    [web, browser] = await Promise.all([serveWeb(documentsWeb(DOCUMENTS), { cors: true }), launchFirefox()]);
  });

  afterAll(() => Promise.all([browser?.close(), web?.close()]));

  test.each(Object.keys(FORMS))('the %s explorer runs a query, draws its walk, and sorts its rows', async form => {
    const host = await FORMS[form](web);
    try {
      const [page, errors] = [await browser.newPage(), []];
      page.on('pageerror', error => errors.push(error.message));
      const texts = selector => page.$$eval(selector, all => all.map(each => each.textContent));
      const query = `BASE <${web.url}> SELECT ?name { <ann> <knows>? ?x . ?x <name> ?name }`;
      await page.setViewport({ width: 1280, height: 800 });
      await page.goto(`${host.url}#${new URLSearchParams({ query })}`);
      await page.locator('#run:enabled').click();
      await page.waitForSelector('#status[data-tone=good]');
      for (const direction of ['ascending', 'descending']) {
        await page.click('[role=columnheader] button');
        await page.waitForSelector(`[aria-sort=${direction}]`);
      }
      expect(await texts('[role=gridcell]')).toEqual(['Bob', 'Ann']);
      expect((await texts('#runs td')).slice(0, 5)).toEqual(['2', '2', '1', '1', '2']);
      const drawn = await page.$eval('#graph', canvas => [
        ...new Set(
          new Uint32Array(canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.buffer),
        ),
      ]);
      expect([drawn.includes(FETCHED), errors]).toEqual([true, []]);
    } finally {
      await host.close();
    }
  });
});

import { documentsWeb, serveWeb } from '@mapless/web';
import { hasBrowser, launchFirefox } from '../support/browser';
import { FORMS } from './forms';
import { Visitor } from './Visitor';

const DOCUMENTS = { ann: '<ann> <name> "Ann" ; <knows> <bob> .', bob: '<bob> <name> "Bob" .' };
/** The colour of a fetched document, as a canvas stores it. */
const FETCHED = 0xff_75_7a_0b;
/** Firefox has no command to emulate media features, so none is asked for. */
const CONTEXT = { colorScheme: null, reducedMotion: null, forcedColors: null, contrast: null };

(hasBrowser('the explorer in Firefox', 'Firefox') ? describe : describe.skip)('in Firefox', () => {
  let web, browser;

  beforeAll(async () => {
    [web, browser] = await Promise.all([serveWeb(documentsWeb(DOCUMENTS), { cors: true }), launchFirefox()]);
  });

  afterAll(() => Promise.all([browser?.close(), web?.close()]));

  test.each(Object.keys(FORMS))('the %s explorer runs a query, draws its walk, and sorts its rows', async form => {
    const host = await FORMS[form](web);
    try {
      const page = await (await browser.newContext(CONTEXT)).newPage();
      const user = new Visitor(page, host.url);
      await user.open({ query: `BASE <${web.url}> SELECT ?name { <ann> <knows>? ?x . ?x <name> ?name }` });
      await user.run();
      await user.sortBy('?name');
      await user.sortBy('?name');
      expect(await user.cells()).toEqual(['Bob', 'Ann']);
      expect((await user.texts('#runs td')).slice(0, 5)).toEqual(['2', '2', '1', '1', '2']);
      expect(await user.pixelsOf(FETCHED)).toBeGreaterThan(20);
      await user.leave();
    } finally {
      await host.close();
    }
  });
});

import { readFileSync } from 'node:fs';
import { documentsWeb, serveWeb, type IServedWeb } from '@mapless/web';
import type { Browser, Page } from 'playwright-core';
import { hasBrowser, launchBrowser } from '../support/browser';
import { serve, type IServer } from '../support/serve';

const MARKUP = '<img src=x onerror=alert(1)><script>alert(2)</script>, "quoted"';
const NAMES = 'SELECT ?name { <a> <knows>* ?x . ?x <name> ?name }';
const DOCUMENTS = {
  a: '<a> <name> "A" ; <knows> <b>, <gone> .',
  b: '<b> <name> "B" .',
  waits: '<waits> <p> <held> .',
  hostile: `<hostile> <p> ${JSON.stringify(MARKUP)}, <javascript:alert(3)>, <broken> .`,
  broken: '<a> <b> %<img/src=x/onerror=alert(4)> .',
  ...Object.fromEntries(
    Array.from({ length: 5000 }, (_, node) => {
      const children = [1, 2, 3, 4, 5, 6].map(child => 6 * node + child).filter(child => child < 5000);
      const links = children.map(child => `; </child> <${child}>`).join(' ');
      return [`big/${node}`, `<${node}> </value> ${[...Array(20).keys()].join(', ')} ${links} .`];
    }),
  ),
};

const suite = hasBrowser('the tests of the explorer') ? describe : describe.skip;

suite('the explorer', () => {
  let web: IServedWeb;
  let server: IServer;
  let browser: Browser;
  let page: Page;
  let surprises: string[];

  beforeAll(async () => {
    const latency = (url: string) => (url.endsWith('/held') ? new Promise(() => undefined) : undefined);
    web = await serveWeb(documentsWeb(DOCUMENTS), { latency });
    [server, browser] = await Promise.all([serve(['--within', web.url, '-b', web.url]), launchBrowser()]);
  });

  afterAll(() => Promise.all([browser?.close(), server?.stop(), web.close()]));

  beforeEach(async () => {
    surprises = [];
    page = await browser.newPage({ viewport: { width: 1360, height: 800 } });
    page.on('pageerror', error => surprises.push(error.message));
    page.on('dialog', dialog => surprises.push(dialog.message()) && dialog.dismiss());
    page.on('request', request => request.url().startsWith(server.url) || surprises.push(request.url()));
  });

  afterEach(async () => {
    await page.close();
    if (surprises.length > 0) {
      throw new Error(surprises.join('\n'));
    }
  });

  const textOf = (selector: string) => page.locator(selector).innerText();
  const textsOf = (selector: string) => page.locator(selector).allInnerTexts();
  const cells = () => textsOf('[role=gridcell]');
  const status = (text: string) => page.locator('#status', { hasText: text }).waitFor({ timeout: 50_000 });
  const frame = () => page.evaluate(() => new Promise(requestAnimationFrame));

  async function open(query: string, more = {}) {
    await page.goto(`${server.url}#${new URLSearchParams({ query, ...more })}`);
    await page.waitForSelector('#run:enabled');
    // If only the part after the # is new, the page stays, and fills in the form at a later event.
    await page.locator('.cm-content', { hasText: query }).waitFor();
  }

  async function run(query: string, ending = 'Done', more = {}) {
    await open(query, more);
    await page.click('#run');
    await status(ending);
  }

  async function downloaded(button: string) {
    const [download] = await Promise.all([page.waitForEvent('download'), page.click(button)]);
    return [download.suggestedFilename(), readFileSync(await download.path(), 'utf8')];
  }

  /** The pixels of the picture that have the colour of a chosen document. */
  async function litPixels() {
    await frame();
    return page.evaluate(() => {
      const canvas = document.querySelector('canvas')!;
      const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
      return new Uint32Array(data.buffer).filter(pixel => pixel === 0xff_00_7a_d9).length;
    });
  }

  test('a row lights up its documents, and a document tells why it was followed or failed', async () => {
    await run(NAMES, 'Done, but 1 document failed');
    expect(await textsOf('.token-keyword')).toEqual(['SELECT']);
    expect(await cells()).toEqual(['A', 'B']);
    await page.click('#details button');
    expect(await textOf('#details')).toMatch(/gone.*404 Not Found.*“match” found it, 1 link from a seed/su);
    await page.keyboard.press('Escape');
    expect(await litPixels()).toBe(0);
    await page.click('#row-1');
    expect(await textsOf('#details button')).toEqual(['/a', '/b']);
    expect(await litPixels()).toBeGreaterThan(0);
  });

  test('focus is a switch, and says when rows may be missing', async () => {
    await open('SELECT * { ?x <knows> <b> }');
    await page.check('[name=focus]');
    await page.click('#run');
    await status('Done, but rows may be missing');
    expect(await textOf('#message')).toContain('Rows may be missing');
  });

  test('a click on the picture chooses a document', async () => {
    await run('SELECT * { <b> <name> ?name }');
    await frame();
    await page.click('#graph');
    expect(await textOf('#details')).toMatch(/\/b.*1 triple, used in 1 row.*It is a seed/su);
  });

  test('it works by keyboard alone', async () => {
    const tabTo = async (selector: string) => {
      for (let presses = 0; presses < 60 && (await page.locator(`${selector}:focus`).count()) === 0; presses++) {
        await page.keyboard.press('Tab');
      }
    };
    await open('');
    await tabTo('.cm-content');
    await page.keyboard.insertText(NAMES);
    await page.keyboard.press('Control+Enter');
    await status('Done');
    await tabTo('#graph');
    await page.keyboard.press('Home');
    await page.keyboard.press('ArrowDown');
    expect(await textOf('#details b')).toBe(`${web.url}b`);
    await tabTo('#rows');
    await page.keyboard.press('End');
    expect(await textsOf('[aria-selected=true] [role=gridcell]')).toEqual(['B']);
  });

  test('markup and a javascript: IRI stay text', async () => {
    await run('SELECT ?o { <hostile> <p> ?o }');
    expect((await cells()).sort()).toEqual([MARKUP, `/broken`, 'javascript:alert(3)'].sort());
    const foreign = () => page.locator('main :is(a, img, script)').count();
    await page.click('#details button');
    expect([await textOf('.reason'), await foreign()]).toEqual([expect.stringContaining('<img'), 0]);
    for (const text of [MARKUP, 'javascript:alert(3)']) {
      await page.getByRole('gridcell', { name: text }).click();
      await page.click('#details dd bdi');
      expect([await textOf('#details dd'), await foreign()]).toEqual([text, 0]);
    }
    expect(await downloaded('#csv')).toEqual([
      'rows-maybe-incomplete.csv',
      expect.stringContaining(`"${MARKUP.replaceAll('"', '""')}"`),
    ]);
    const { results } = JSON.parse((await downloaded('#json'))[1]);
    expect(results.bindings).toContainEqual({ o: { type: 'uri', value: 'javascript:alert(3)' } });
  });

  test('rows show while the walk goes on, and Stop ends it on the server', async () => {
    await open('SELECT ?o { <waits> <p> ?o }');
    await page.click('#run');
    await page.waitForSelector('#row-0');
    await page.click('#stop');
    await status('Stopped: the answer is incomplete');
    await page.waitForFunction(() => document.activeElement?.id === 'run');
    while ((await (await fetch(`${server.url}health`)).json()).queries > 0) {
      await frame();
    }
    expect(await downloaded('#csv')).toEqual(['rows-incomplete.csv', `o\r\n${web.url}held\r\n`]);
  });

  test('the address restores the form without running it', async () => {
    await run(NAMES);
    await page.selectOption('[name=join]', 'separated');
    await page.click('#run');
    await page.locator('#runs', { hasText: /separated.*symmetric-hash/u }).waitFor();
    await page.reload();
    await page.waitForSelector('#run:enabled');
    expect([await textOf('.cm-content'), await page.inputValue('[name=join]')]).toEqual([NAMES, 'separated']);
    expect(await textOf('#status')).toBe('Ready');
  });

  test('it shows a syntax error, a bound, an ASK and a CONSTRUCT', async () => {
    await run('SELECT ?x WHERE { ?x ?y }', 'Failed');
    expect(await textOf('#message')).toContain('line 1');
    await run(NAMES, 'Cut short', { maxDepth: 0 });
    await run('ASK { <b> <name> "B" }', 'enough rows');
    expect(await cells()).toEqual(['true']);
    await run('CONSTRUCT WHERE { <a> <name> ?name }', 'Done');
    await page.waitForSelector('text=?predicate');
    expect(await cells()).toEqual(['/a', '/name', 'A']);
  });

  test('it holds 5,000 documents and 100,000 rows in a page of a few hundred elements', async () => {
    await run('SELECT ?node ?value { <big/0> <child>* ?node . ?node <value> ?value }');
    expect([await textOf('#count-documents'), await textOf('#count-rows')]).toEqual(['5,000', '100,000']);
    await page.press('#rows', 'End');
    expect(await textOf('[aria-selected=true] [role=rowheader]')).toBe('100000');
    expect(await litPixels()).toBeGreaterThan(0);
    expect(await page.locator('*').count()).toBeLessThan(600);
    // The run has used up its room for triples.
    await page.press('#graph', 'End');
    expect(await textOf('#details')).toMatch(/Gave 20 matching triples\s+20 triples are not shown/iu);
  });
});

import { documentsWeb, serveWeb } from '@mapless/web';
import { hasBrowser, launchBrowser } from '../support/browser';
import { FORMS } from './forms';
import { Visitor } from './Visitor';

const FOAF = 'PREFIX foaf: <http://xmlns.com/foaf/0.1/>';
const numbers = count => [...Array(count).keys()].join(', ');
const DOCUMENTS = {
  ann: `${FOAF} <ann> a foaf:Person ; foaf:name "Ann" ; foaf:age 100 ; foaf:knows <bob>, <cy> ; <shoeSize> 38 .`,
  bob: `${FOAF} <bob> foaf:name "bob" ; foaf:age 9 .`,
  cy: `${FOAF} <cy> foaf:name "Cy" ; foaf:age 20.5 .`,
  terms: '<terms> <p> <http://xmlns.com/foaf/0.1/Person>, <urn:my:thing>, <urn:my:a/b>, <http://schema.org/Book> .',
  long: `<long> <p> "${'x'.repeat(1000)}", ${numbers(149)} .`,
  many: `<many> <p> ${numbers(200)} .`,
  waits: '<waits> <p> <held> .',
  first: { body: '<first> <p> 1 .', headers: { link: '<second>; rel="next"' } },
  second: '<first> <p> 2 .',
};

const suite = hasBrowser('the tests of both forms of the explorer') ? describe : describe.skip;

suite.each(Object.keys(FORMS))('the %s explorer', form => {
  let web, host, browser, user, page;

  beforeAll(async () => {
    const latency = url => (url.endsWith('/held') ? new Promise(() => undefined) : undefined);
    web = await serveWeb(documentsWeb(DOCUMENTS), { cors: true, latency });
    [host, browser] = await Promise.all([FORMS[form](web), launchBrowser()]);
  });

  afterAll(() => Promise.all([browser?.close(), host?.close(), web.close()]));

  beforeEach(async () => {
    page = await (await browser.newContext({ viewport: { width: 1360, height: 800 } })).newPage();
    user = new Visitor(page, host.url);
  });

  afterEach(() => user.leave());

  const based = query => `BASE <${web.url}>\n${query}`;
  const AGES = 'SELECT ?name ?age { <ann> foaf:knows? ?x . ?x foaf:name ?name ; foaf:age ?age }';

  async function run(query, more = {}) {
    await user.open({ query: based(query), ...more });
    await user.run();
  }

  const names = async () => (await user.cells()).filter((_, at) => at % 2 === 0);
  const sortBy = name => user.sortBy(name);

  test('a column sorts up, down and back, and numbers sort by value', async () => {
    await run(AGES);
    const found = await names();
    await sortBy('?age');
    expect([await names(), await user.texts('[aria-sort=ascending]')]).toEqual([['bob', 'Cy', 'Ann'], ['?age']]);
    await page.press('#rows', 'Home');
    expect(await user.texts('#details dd bdi')).toEqual(['bob', '9']);
    await sortBy('?age');
    expect(await names()).toEqual(['Ann', 'Cy', 'bob']);
    await sortBy('?age');
    expect(await names()).toEqual(found);
    await sortBy('?name');
    expect(await names()).toEqual(['Ann', 'Cy', 'bob']);
  });

  test('the filter keeps the rows that have each word', async () => {
    await run(AGES);
    await page.fill('#filter', '20 cY');
    expect([await user.cells(), await user.texts('#count-shown')]).toEqual([['Cy', '20.5'], ['1 of 3']]);
    await page.fill('#filter', 'nobody');
    expect([await user.cells(), await user.texts('#no-rows')]).toEqual([[], ['No row has “nobody”.']]);
    await page.fill('#filter', '');
    expect(await names()).toHaveLength(3);
  });

  test('40,000 rows all arrive, and sort', async () => {
    await run('SELECT ?a ?b { <many> <p> ?a, ?b }');
    await sortBy('?a');
    await page.press('#rows', 'End');
    expect(await user.texts('#count-rows')).toEqual(['40,000']);
    expect((await user.texts('[aria-selected=true] [role=gridcell]'))[0]).toBe('199');
  });

  test("IRIs go by the query's prefixes, and then by the well-known ones", async () => {
    const prefixes = 'PREFIX my: <urn:my:> PREFIX schema: <https://schema.org/>\n# PREFIX no: <http://schema.org/>\n';
    await run(`${prefixes}SELECT ?o { <terms> <p> ?o }`, { follow: 'none' });
    expect((await user.cells()).sort()).toEqual(['foaf:Person', 'http://schema.org/Book', 'my:thing', 'urn:my:a/b']);
    await page.getByRole('gridcell', { name: 'my:thing' }).click();
    expect(await user.texts('#details dd')).toEqual(['urn:my:thing']);
  });

  test('an error is marked in the editor before a run, until it is mended', async () => {
    await user.open();
    await user.write('SELECT * {\n  ?s nope:name ?o }');
    await user.sees('.cm-lintRange-error', 'nope:name');
    await page.hover('.cm-lintRange-error');
    await user.sees('.cm-tooltip-lint', 'The prefix "nope:" is not declared. Add before the query');
    await user.write('SELECT * { ?s ?p ?o');
    await user.sees('.cm-lintRange-error', /^\??o$/u);
    await user.write('SELECT * { ?s foaf:name ?o }');
    await page.waitForSelector('.cm-lintRange-error', { state: 'detached' });
    expect(await user.texts('#status')).toEqual(['Ready']);
  });

  test('it completes the terms that the walk has seen, variables, prefixes and keywords', async () => {
    await run(AGES);
    for (const [start, typed, whole] of [
      ['ASK { ?s a ', 'foaf:Pe', 'foaf:Person'],
      ['ASK { ?s ', 'shoe', `<${web.url}shoeSize>`],
      ['ASK { ?s ?p ', '<bob', `<${web.url}bob>`],
      ['ASK { ?someone ?p ', '?so', '?someone'],
      ['PREFIX ', 'sko', 'skos: <http://www.w3.org/2004/02/skos/core#>'],
      ['ASK { ', 'opti', 'OPTIONAL'],
    ]) {
      await user.write(start);
      await page.keyboard.type(typed);
      // While the list is renewed for the last letter, it takes no click.
      for (let tries = 0; tries < 20 && (await user.query()) === start + typed; tries++) {
        await page.getByRole('option', { name: whole }).first().click();
        await page.waitForTimeout(50);
      }
      expect(await user.query()).toBe(start + whole);
    }
  });

  test('an edit survives a reload, also after a run, and a new tab starts from it', async () => {
    await run(AGES);
    await user.write('ASK { } # not run');
    await page.selectOption('[name=priority]', 'dfs');
    await user.reload();
    expect([await user.query(), await page.inputValue('[name=priority]')]).toEqual(['ASK { } # not run', 'dfs']);
    const other = new Visitor(await page.context().newPage(), host.url);
    await other.open();
    expect(await other.query()).toBe('ASK { } # not run');
    await other.write('ASK { } # of the other tab');
    await user.reload();
    expect(await user.query()).toBe('ASK { } # not run');
  });

  test('a document shows the triples that it gave', async () => {
    await run('SELECT ?name { <ann> foaf:name ?name ; <shoeSize> ?size }');
    await page.press('#graph', 'Home');
    expect((await user.texts('#triples li')).sort()).toEqual(['/ann /shoeSize 38 .', '/ann foaf:name Ann .']);
  });

  test('of a large document it shows the first triples, with long values cut', async () => {
    await run('SELECT ?o { <long> <p> ?o }');
    await page.press('#graph', 'Home');
    const triples = await user.texts('#triples li');
    expect([triples.length, triples[0]]).toEqual([100, `/long /p ${'x'.repeat(300)}… .`]);
    await user.sees('#details', /Gave 150 matching triples.*50 triples are not shown/su);
  });

  test('each strategy has its own line of help', async () => {
    await user.open();
    const lines = [];
    for (const name of ['priority', 'join', 'plan']) {
      for (const label of await page.locator(`[name=${name}] option`).allTextContents()) {
        await page.selectOption(`[name=${name}]`, { label });
        lines.push([label, ...(await user.texts(`#help-${name}`))]);
      }
    }
    for (const box of await page.locator('[name=follow]').all()) {
      await box.focus();
      lines.push([await box.getAttribute('value'), ...(await user.texts('#help-follow'))]);
    }
    expect(lines.length).toBeGreaterThan(25);
    expect(lines.filter(([name, line]) => !line.startsWith(`${name} `) || line.includes('configuration'))).toEqual([]);
  });

  test('the rows have more room than the walk, and can take the whole page', async () => {
    await run(AGES);
    const box = selector => page.locator(selector).boundingBox();
    expect((await box('#results')).height).toBeGreaterThan((await box('#walk')).height);
    await page.click('#expand');
    const { width, height } = await box('#results');
    expect([width > 1000, height > 700]).toEqual([true, true]);
  });

  test('on a phone, Run brings the rows and the status into view', async () => {
    await page.setViewportSize({ width: 375, height: 667 });
    await run(AGES);
    for (const selector of ['#row-2', '#status', '#stop']) {
      const { y, height } = await page.locator(selector).boundingBox();
      expect([selector, y >= 0 && y + height <= 667]).toEqual([selector, true]);
    }
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  });

  test('a failed run clears the old chart and rows', async () => {
    await run(AGES);
    expect(await page.locator('#chart path').count()).toBe(1);
    await user.write('SELECT ?x { ?x ?y }');
    await user.run('Failed');
    expect(await user.texts('#message')).toEqual([expect.stringContaining('line 1, column 19')]);
    expect(await page.locator('#chart path, #runs tr, [role=gridcell]').count()).toBe(0);
  });

  test('a run can follow one that was stopped, and reads a Link header of another origin', async () => {
    await user.open({ query: based('SELECT ?o { <waits> <p> ?o }') });
    await page.click('#run');
    await page.waitForSelector('#row-0');
    await page.click('#stop');
    await user.sees('#status', 'Stopped');
    await user.write(based('SELECT ?o { <first> <p> ?o }'));
    await user.run();
    expect(await user.cells()).toEqual(['1', '2']);
  });
});

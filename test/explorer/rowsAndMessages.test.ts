import { documentsWeb, serveWeb } from '@mapless/web';
import { DESKTOP, onOnePage } from './onOnePage';

const XSD = 'PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>';
const SHOP = 'bizer/bsbm/v01/instances/';
const DOCUMENTS = {
  times: `${XSD} <times> <at> "2001-01-01Z"^^xsd:date, "-0044"^^xsd:gYear, "2020-01-01"^^xsd:date, "-0500"^^xsd:gYear,
    "1999-05-01+02:00"^^xsd:date, "-0100-03-01"^^xsd:date, 10, 9.5, "b", "C", <bob> .`,
  [`${SHOP}all`]: `<all> </has> <dataFromProducer1/Product1>, <dataFromProducer2/Product27> .
    <dataFromProducer1/Product1> </by> <https://ann.test/long/way/to/the/profile/card#me> .
    <dataFromProducer2/Product27> </by> <https://bob.test/long/way/to/the/profile/card#me> .`,
  ann: '<ann> <http://xmlns.com/foaf/0.1/name> "Ann" ; <knows> <bob> ; <http://www.w3.org/2000/01/rdf-schema#seeAlso> <bob> .',
  bob: '<bob> <knows> <cy> .',
  cy: '',
  shares: '<shares> <p> <secret> .',
  secret: { status: 401, body: '' },
  waits: '<waits> <p> <held> .',
};

onOnePage('rows and messages', DOCUMENTS, scene => {
  const messages = () => scene.user.texts('#message p');
  /** Whether nothing hides the element's top or its bottom. */
  const isInSight = selector =>
    scene.page
      .locator(selector)
      .first()
      .evaluate(element => {
        const { left, top, bottom } = element.getBoundingClientRect();
        return [top + 2, bottom - 2].every(y => element.contains(document.elementFromPoint(left + 12, y)));
      });

  afterEach(() => scene.page.setViewportSize(DESKTOP));

  test('a column sorts as ORDER BY does', async () => {
    const query = 'SELECT ?at { <times> <at> ?at }';
    await scene.run(`${query} ORDER BY ?at`);
    const ordered = await scene.user.cells();
    await scene.run(query);
    await scene.user.sortBy('?at');
    expect(await scene.user.cells()).toEqual(ordered);
    expect(ordered.slice(3, 9)).toEqual([
      '-0500',
      '-0100-03-01',
      '-0044',
      '1999-05-01+02:00',
      '2001-01-01Z',
      '2020-01-01',
    ]);
  });

  test('long IRIs keep the part that differs, in cells and in labels, and BASE shortens them', async () => {
    const { page, user, web } = scene;
    const query = 'SELECT ?product ?by { ?all </has> ?product . ?product </by> ?by }';
    const options = { seed: `${web.url}${SHOP}all`, follow: 'none' };
    await page.setViewportSize({ width: 390, height: 800 });
    await scene.run(query, 'Done', options);
    await user.sortBy('?product');
    expect(await user.cells()).toEqual([
      '…/Product1',
      expect.stringMatching(/^….*ann\.test\/…$/u),
      '…/Product27',
      expect.stringMatching(/^….*bob\.test\/…$/u),
    ]);
    await page.setViewportSize(DESKTOP);
    await scene.run(`BASE <${SHOP}> ${query}`, 'Done', options);
    expect(await user.cells()).toContain('dataFromProducer1/Product1');

    await page.evaluate(() => {
      const pen = document.querySelector('canvas').getContext('2d');
      pen.fillText = text => (pen.canvas.dataset.labels += ` ${text}`);
    });
    await scene.run(`SELECT * { <${SHOP}all> <has> ?product }`);
    await page.waitForSelector('#graph[data-labels*="/Product1"][data-labels*="/Product27"]');
  });

  test.each([
    ['SELECT ?unbound { <ann> foaf:nam ?name }', 'Done', /^No triple matches/u],
    ['SELECT ?unbound { <nowhere> foaf:name ?name }', 'Failed', /^The only seed failed/u],
  ])('the cause comes first for %s', async (query, ending, cause) => {
    await scene.run(query, ending);
    expect(await messages()).toEqual(expect.arrayContaining([expect.stringMatching(/^Assumed PREFIX/u)]));
    expect([(await messages())[0], await isInSight('#message p')]).toEqual([expect.stringMatching(cause), true]);
  });

  test.each([
    ['?x <knows> <bob>', { focus: 'true' }, 'Add those documents to Seeds, or switch focus off.'],
    ['<ann> <knows>/<knows> ?x', { maxDepth: '0' }, 'beyond Max depth'],
    ['<ann> <knows>/<knows> ?x', { follow: 'none' }, 'Switch on “see-also”'],
    ['<shares> <p> ?x', {}, 'can be read only with a login'],
    ['?s ?p ?o', {}, 'Enter the URL of a document under Seeds'],
  ])('the advice for { %s } with %j names the form, and no flag or command', async (pattern, options, advice) => {
    await scene.run(`SELECT * { ${pattern} }`, /Done|Cut|Failed/u, options);
    const text = (await messages()).join('\n');
    expect(text).toContain(advice);
    expect(text).not.toMatch(/--[a-z]|mapless|library/u);
  });

  if (scene.form === 'static') {
    test('a server without CORS is named as a possible cause', async () => {
      const closed = await serveWeb(documentsWeb({ a: '<a> <p> 1 .' }));
      try {
        await scene.run(`SELECT * { <${closed.url}a> ?p ?o }`, 'Failed');
        await scene.page.click('#details button');
        const texts = [(await messages())[0], ...(await scene.user.texts('.reason'))];
        expect(texts).toEqual(Array(2).fill(expect.stringContaining('may not allow other origins (CORS)')));
      } finally {
        await closed.close();
      }
    });
  }

  test('the order that needs a report is not offered', async () => {
    const orders = await scene.page.locator('[name=priority] option').allTextContents();
    expect([orders.includes('bfs'), orders.includes('oracle')]).toEqual([true, false]);
  });

  test('the bounds are in sight on a laptop, beside a message, and take .5 seconds', async () => {
    await scene.fill('SELECT * { <waits> <p> ?o . ?o foaf:name ?name }');
    await scene.page.locator('#options').evaluate(options => options.scrollTo(0, 0));
    expect(await isInSight('[name=timeout]')).toBe(true);
    await scene.page.locator('[name=timeout]').pressSequentially('.5');
    await scene.user.run('Cut short by the bound on time');
    expect(await Promise.all(['[name=seed]', '[name=timeout]', '#run', '#message p'].map(isInSight))).not.toContain(
      false,
    );
  });

  test('on a phone Run is in sight, and a swipe on the walk scrolls the page', async () => {
    const { page } = scene;
    await page.setViewportSize({ width: 390, height: 664 });
    await page.evaluate(() => scrollTo(0, 0));
    expect(await isInSight('#run')).toBe(true);
    await scene.run('SELECT * { <ann> <knows> ?x }');
    await page.locator('#walk').evaluate(walk => walk.scrollIntoView({ block: 'center' }));
    const before = await page.evaluate(() => scrollY);
    const screen = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) => screen.send('Input.dispatchTouchEvent', { type, touchPoints });
    await touch('touchStart', { x: 200, y: 300 });
    for (let y = 320; y <= 460; y += 20) {
      await touch('touchMove', { x: 200, y });
    }
    await touch('touchEnd');
    await page.waitForFunction(start => scrollY < start - 50, before);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
});

import { onOnePage } from './onOnePage';

const times = (count, textOf) => Array.from({ length: count }, (_, at) => textOf(at));
const DOCUMENTS = {
  // The row is in the last of the hub's 100 links, which are more than can be open at once.
  hub: `<hub> <has> ${times(100, at => `<item${at}>`).join()} .`,
  ...Object.fromEntries(times(100, at => [`item${at}`, at === 99 ? '<item99> <name> "last" .' : ''])),
  ann: '<ann> <name> "Ann" ; <knows> <bob> . <cy> <knows> <dan> .',
  bob: '<bob> <name> "Bob" .',
  cy: '',
  dan: '',
  waits: '<waits> <p> <held1>, <held2> .',
  gaps: '<gaps> <p> <gone>, <bob> .',
};

onOnePage('comparing runs', DOCUMENTS, scene => {
  /** For each run: its name, its end, rows, requests, and the look-ups to the first, half and last row. */
  const table = () =>
    scene.page
      .locator('#runs tr')
      .evaluateAll(rows =>
        rows.map(row => [...row.querySelectorAll('b, small, td')].slice(0, 7).map(cell => cell.textContent)),
      );
  const looks = async () => [
    await scene.page.getAttribute('#status', 'data-tone'),
    await scene.page
      .locator('#chart path')
      .last()
      .evaluate(path => (getComputedStyle(path).strokeDasharray === 'none' ? 'solid' : 'dashed')),
    (await scene.user.download('#csv'))[0],
  ];

  test('of two link orders, it marks the one that needs fewer look-ups to the row', async () => {
    for (const priority of ['bfs', 'random']) {
      await scene.run('SELECT ?name { <hub> <has> ?x . ?x <name> ?name }', 'Done', { priority });
    }
    const [random, bfs] = await table();
    expect(bfs).toEqual(['1. bfs', 'whole', '1', '101', '101', '101', '101']);
    expect(random.slice(0, 4)).toEqual(['2. random', 'whole', '1', '101']);
    expect(await scene.user.texts('#runs mark')).toEqual(random.slice(4));
    expect(Number(random[4])).toBeLessThan(101);
    await scene.page.selectOption('#axis', 'time');
    expect(await scene.page.locator('#chart text').allTextContents()).toContainEqual(expect.stringMatching(/\d m?s$/u));
  });

  test('focus shows in the requests, and a run that found fewer rows is not marked', async () => {
    const query = 'SELECT ?name { <ann> <knows>* ?x . ?x <name> ?name }';
    await scene.run(query);
    await scene.run(query, 'Done', { focus: 'true' });
    await scene.run(query, 'Cut short', { maxDocuments: '1' });
    expect((await table()).map(row => row.slice(0, 4))).toEqual([
      ['3. guided, documents ≤ 1', 'cut short by documents', '1', '1'],
      ['2. guided, focus', 'whole', '2', '2'],
      ['1. guided', 'whole', '2', '4'],
    ]);
    expect(await scene.user.texts('#runs tr:first-child mark')).toEqual([]);
    expect(await scene.user.texts('#runs tr:nth-child(2) td:nth-of-type(2) mark')).toEqual(['2']);
    expect(await looks()).toEqual(['warning', 'dashed', 'rows-incomplete.csv']);
  });

  test('open requests count, and a run that is stopped or replaced is listed as stopped', async () => {
    const { page, user } = scene;
    await scene.run('SELECT ?o { <waits> <p> ?o }', 'Following');
    await user.sees('#count-requests', '3');
    await page.click('#run');
    await user.sees('#runs tr:first-child', /^2\..*running…23/u);
    expect((await user.download('#csv'))[0]).toBe('rows-incomplete.csv');
    await page.click('#stop');
    await user.sees('#status', 'Stopped');
    expect(await table()).toEqual(['2. guided', '1. guided'].map(name => [name, 'stopped', '2', '3', '1', '1', '1']));
    expect(await looks()).toEqual(['warning', 'dashed', 'rows-incomplete.csv']);
  });

  test.each([
    ['<bob> <name> ?o', {}, 'whole', ['good', 'solid', 'rows.csv']],
    [
      '?x <knows> <bob>',
      { focus: 'true', seed: 'ann' },
      'rows may be missing',
      ['warning', 'dashed', 'rows-maybe-incomplete.csv'],
    ],
    ['<gaps> <p> ?o', {}, '1 document failed', ['warning', 'dashed', 'rows-maybe-incomplete.csv']],
  ])('{ %s } with %j ends as: %s', async (pattern, { seed, ...options }, end, expected) => {
    await scene.run(`SELECT * { ${pattern} }`, 'Done', { ...options, ...(seed && { seed: scene.web.url + seed }) });
    expect([await scene.user.texts('#runs small'), await looks()]).toEqual([[end], expected]);
  });
});

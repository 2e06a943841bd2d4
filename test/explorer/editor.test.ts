import { onOnePage } from './onOnePage';

const DOCUMENTS = { book: '<book> <https://schema.org/name> "Emma" .' };

onOnePage('the editor', DOCUMENTS, scene => {
  const offers = () => scene.page.locator('.cm-completionLabel', { hasText: /^schema:/u }).allTextContents();

  /** Types after a text, until the editor offers a completion. */
  async function type(start, typed, offer) {
    await scene.user.write(start);
    await scene.page.keyboard.type(typed);
    await scene.user.sees('.cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)', offer);
    // The list takes no key for a moment after it opens.
    await scene.page.waitForTimeout(100);
  }

  test('Enter starts a line, unless the user has chosen a completion', async () => {
    const { page, user } = scene;
    await type('SELECT ?authorName ', '?author', '?authorName');
    await page.keyboard.press('Enter');
    expect(await user.query()).toBe('SELECT ?authorName ?author\n');
    await type('SELECT ?authorName ', '?author', '?authorName');
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    expect(await user.query()).toBe('SELECT ?authorName ?authorName');
  });

  test('a prefix is offered with the scheme that the documents have', async () => {
    await type('PREFIX ', 'schem', 'schema');
    expect(await offers()).toEqual(['schema: <http://schema.org/>', 'schema: <https://schema.org/>']);
    await scene.run('SELECT * { <book> ?p "Emma" }');
    await type('PREFIX ', 'schem', 'schema');
    expect(await offers()).toEqual(['schema: <https://schema.org/>']);
  });

  test('neither undo after a reload nor a look at the examples loses the query', async () => {
    const { page, user } = scene;
    const mine = 'ASK { } # mine';
    await user.write(mine);
    await user.reload();
    await page.press('.cm-content', 'ControlOrMeta+z');
    expect(await user.query()).toBe(mine);

    await page.press('#examples', 'ArrowDown');
    expect(await user.query()).toContain('SELECT');
    await page.press('.cm-content', 'ControlOrMeta+z');
    expect(await user.query()).toBe(mine);

    await page.press('#examples', 'ArrowDown');
    await user.reload();
    expect(await user.query()).toContain('SELECT');
    await page.press('#examples', 'ArrowUp');
    expect(await user.query()).toBe(mine);
  });

  test.each([
    ['SELECT * { ?s ?p ?o } GROUP BY ?s', '*'],
    ['SELECT ?o { ?s ?p ?o BIND(1 AS ?o) }', '?o'],
    ['# No place is known.\nASK { VALUES (?a ?b) { (1) } }', 'ASK'],
    ['INSERT DATA { }', 'INSERT'],
  ])('the error of %j is marked at %s', async (query, marked) => {
    await scene.user.write(query);
    await scene.user.sees('.cm-lintRange-error', marked);
    expect(await scene.user.texts('.cm-lintRange-error')).toEqual([marked]);
  });

  test('an error that only a run finds is marked until the next edit', async () => {
    await scene.run('PREFIX my: <urn:my:> ASK { <book> ?p ?o FILTER(my:test(?o)) }', 'Failed');
    await scene.user.sees('.cm-lintRange-error', 'my:test');
    expect(await scene.user.texts('#message')).toEqual([expect.stringMatching(/is unknown\. Check its IRI\.$/u)]);
    await scene.user.write('ASK { }');
    await scene.page.press('.cm-content', 'Space');
    await scene.page.waitForSelector('.cm-lintRange-error', { state: 'detached' });
  });

  test('a line does not wrap within a variable', async () => {
    const names = Array.from({ length: 40 }, (_, at) => `?${'v'.repeat(5 + (at % 7))}${at}`);
    await scene.user.write(`SELECT ${names.join(' ')} { }`);
    await scene.user.sees('.token-variable', '39');
    const tops = await scene.page
      .locator('.token-variable')
      .evaluateAll(tokens => tokens.map(token => [...token.getClientRects()].map(({ top }) => top)));
    expect(new Set(tops.flat()).size).toBeGreaterThan(5);
    expect(tops.filter(lines => lines.length > 1)).toEqual([]);
  });
});

import fc from 'fast-check';
import { answerByDefinition, bagOf, rowOfBindings } from '../reference';
import { ChangingWeb } from '../support/ChangingWeb';
import { BASE } from '../support/tinyWeb';
import { graphPattern, sealed, web as randomWeb } from './arbitraries';
import { parameters } from './compare';

const NAMES = ['d1', 'd2', 'd3', 'd4', 'd5', 'p'];
const NOT_MONOTONE = /OPTIONAL|MINUS|NOT EXISTS|BIND|COUNT|SUM|LIMIT/u;

/** Some documents are rewritten, deleted or turned into redirects, and some time passes, or none. */
const change = fc.record({
  other: randomWeb,
  rewritten: fc.subarray(['d0', ...NAMES]),
  deleted: fc.subarray(NAMES, { maxLength: 1 }),
  moved: fc.subarray(NAMES, { maxLength: 1 }),
  seconds: fc.constantFrom(0, 0.5, 1, 60),
});
const changes = fc.array(change, { minLength: 2, maxLength: 3 });

function carryOut(web, { other, rewritten, deleted, moved, seconds }) {
  web.change(Object.fromEntries(rewritten.map(name => [name, other[name]])));
  web.change(Object.fromEntries(deleted.map(name => [name, undefined])));
  web.change(Object.fromEntries(moved.map(name => [name, { redirect: 'd0' }])));
  web.now += seconds;
}

/** The label that a blank node gets depends on the other rows of its answer. */
const withoutLabels = row => row.replaceAll(/_:\w+/gu, '_:');

async function rowsOf(web, query, context) {
  return bagOf((await (await web.engine.queryBindings(query, web.context(context))).toArray()).map(rowOfBindings));
}

test('under listed, the rows are those of a run that keeps nothing', async () => {
  let vouched = 0;
  await fc.assert(
    fc.asyncProperty(randomWeb, graphPattern, changes, async (documents, pattern, steps) => {
      // The root is a container of all the others.
      const web = new ChangingWeb({ ...documents, '': '' });
      const [query, sources] = [`SELECT * { ${pattern} }`, [BASE]];
      await rowsOf(web, query, { sources, revalidate: 'listed' });
      for (const step of steps) {
        carryOut(web, step);
        const rows = await rowsOf(web, query, { sources, revalidate: 'listed' });
        vouched += Number(web.requests.length < web.report.documents);
        expect(rows).toEqual(await rowsOf(web, query, { sources }));
      }
    }),
    parameters(25),
  );
  expect(vouched).toBeGreaterThan(5);
});

test('under rows, each row of a query without negation or aggregates is true over the changed Web', async () => {
  const monotone = graphPattern.filter(pattern => !NOT_MONOTONE.test(pattern));
  const walk = fc.constantFrom({}, {}, { focus: true }, { priority: 'bfs', concurrency: 1 });
  const everything = ['d0', ...NAMES].map(name => BASE + name);
  let outdated = 0;
  await fc.assert(
    fc.asyncProperty(randomWeb, monotone, changes, walk, async (documents, pattern, steps, options) => {
      const web = new ChangingWeb(documents);
      const query = `SELECT * { ${pattern} }`;
      const context = { ...options, sources: everything.slice(0, 2), revalidate: 'rows' };
      let before = await rowsOf(web, query, context);
      for (const step of steps) {
        carryOut(web, step);
        const whole = await answerByDefinition(sealed(query), { fetch: web.fetch, sources: everything, baseIRI: BASE });
        const truth = new Set(bagOf(whole.rows).map(withoutLabels));
        const rows = await rowsOf(web, query, context);
        expect(rows.filter(row => !truth.has(withoutLabels(row)))).toEqual([]);
        outdated += Number(rows.length > 0 && before.some(row => !truth.has(withoutLabels(row))));
        before = rows;
      }
    }),
    parameters(60),
  );
  expect(outdated).toBeGreaterThan(5);
});

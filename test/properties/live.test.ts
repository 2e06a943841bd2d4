// After any edits, deletions and failures, a live query has the rows of a fresh run, and has told the way there.
import fc from 'fast-check';
import { bagOf, rowOfBindings } from '../reference';
import { ChangingWeb } from '../support/ChangingWeb';
import { until } from '../support/liveQueries';
import { BASE } from '../support/tinyWeb';
import { graphPattern, web as randomWeb, weighted } from './arbitraries';
import { parameters } from './compare';

const NAMES = ['d2', 'd3', 'd4', 'd5', 'p', 'missing'];
const RDFS = 'http://www.w3.org/2000/01/rdf-schema#';
const name = fc.constantFrom('d0', 'd1', ...NAMES);

/** A small edit is the hard case, since the live query has to judge whether it needs a run. */
const line = fc.constantFrom(
  '<d1> <p> <d5> .',
  '<d3> <q> <missing> .',
  '<d2#a> <unused> <d5> .',
  '[] <unused> "x" .',
  '[] <r> <d3> .',
  `<d1> <${RDFS}seeAlso> <d5> .`,
  `<unused> <${RDFS}subPropertyOf> <p> .`,
  '<> <http://www.w3.org/ns/ldp#contains> <d3> .',
  '<> <http://www.w3.org/ns/hydra/core#next> <d2> .',
);
const edit = weighted(
  [5, fc.record({ name, line })],
  [3, fc.record({ name, from: randomWeb })],
  [2, fc.record({ name, status: fc.constantFrom(401, 403, 404, 410) })],
  [2, fc.record({ name, status: fc.constantFrom(400, 500), passes: fc.constant(true) })],
  [1, fc.record({ name: fc.constantFrom(...NAMES), redirect: fc.constantFrom('d0', 'd3') })],
);
const steps = fc.array(fc.array(edit, { minLength: 1, maxLength: 3 }), { minLength: 3, maxLength: 4 });

/** These have many rows, so most edits show. */
const wide = fc.constantFrom('?a <p>|<q> ?b', '?a ?b ?c', '<d1> (<p>|<q>)+ ?a', '?a <p> ?b MINUS { ?b <q> ?c }');
const query = fc
  .tuple(
    fc.constantFrom(
      ...Array(3).fill(pattern => `SELECT * { ${pattern} }`),
      pattern => `SELECT DISTINCT ?a { ${pattern} }`,
      pattern => `SELECT ?a { ${pattern} FILTER(isIRI(?a)) } ORDER BY DESC(?a) LIMIT 3`,
      pattern => `SELECT (COUNT(*) AS ?all) { ${pattern} }`,
    ),
    weighted([2, graphPattern], [1, wide]),
  )
  .map(([form, pattern]) => form(pattern));
const options = fc.constantFrom(
  {},
  {},
  { focus: true },
  { follow: ['all'] },
  { follow: ['bound'] },
  { follow: ['predicates', 'containers', 'paging', 'see-also'] },
  { entailment: 'rdfs' },
  { entailment: 'rdfs', focus: true },
  { maxDepth: 1 },
  { revalidate: 'listed' },
);

/** Two runs label their blank nodes differently. */
const comparable = rows =>
  bagOf(rows.map(rowOfBindings))
    .map(row => row.replaceAll(/_:\w+/gu, '_:'))
    .sort();

function edited(before, { name: edits, line: added, from, status, redirect }) {
  if (added) {
    const body = before?.body ?? '';
    return { type: 'application/trig', body: body.includes(added) ? body.replace(added, '') : `${added} ${body}` };
  }
  return from ? from[edits] : status ? { status } : { redirect };
}

test(
  'the rows are those of a fresh run, and the changes that were told add up to them',
  async () => {
    const seen = { changed: 0, stale: 0, withoutRun: 0 };
    await fc.assert(
      fc.asyncProperty(randomWeb, query, options, steps, async (documents, text, given, bursts) => {
        // A fresh run fails where it can read no seed, so there is an empty one too.
        const context = { ...given, sources: [`${BASE}d0`, `${BASE}d1`, { value: '', mediaType: 'text/turtle' }] };
        const web = new ChangingWeb(documents);
        const live = web.engine.watch(text, web.context({ ...context, poll: 3600 }));
        const told = new Set();
        const faults = [];
        live.subscribe(({ added, removed }) => {
          removed.forEach(row => told.delete(row) || faults.push('A row went that had not come'));
          added.forEach(row => (told.has(row) ? faults.push('A row came twice') : told.add(row)));
        });

        async function settle() {
          const [before, runs] = [live.current.rows, web.reports.length];
          await live.refresh();
          const { rows, error } = live.current;
          expect([error, faults, told.size, rows.every(row => told.has(row))]).toEqual([
            undefined,
            [],
            rows.length,
            true,
          ]);
          // What was in the answer before, and still is, has kept its object.
          const keyOf = row => JSON.stringify([...row]);
          const came = new Set(rows.filter(row => !before.includes(row)).map(keyOf));
          expect(before.filter(row => !told.has(row) && came.has(keyOf(row)))).toEqual([]);
          seen.changed += Number(rows !== before);
          seen.withoutRun += Number(web.reports.length === runs);
        }

        try {
          await until(live);
          const still = { ...documents };
          for (const burst of bursts) {
            const [lasting, passing] = [burst.filter(({ passes }) => !passes), burst.filter(({ passes }) => passes)];
            lasting.forEach(each => (still[each.name] = edited(still[each.name], each)));
            web.change(still);
            if (passing.length > 0) {
              web.change(Object.fromEntries(passing.map(each => [each.name, edited(undefined, each)])));
              await settle();
              seen.stale += Number(live.current.status === 'stale');
              web.change(Object.fromEntries(passing.map(each => [each.name, still[each.name]])));
            }
            await settle();
            const other = new ChangingWeb(still);
            const fresh = await other.engine.queryBindings(text, other.context(context));
            expect([live.current.status, comparable(live.current.rows)]).toEqual([
              'live',
              comparable(await fresh.toArray()),
            ]);
          }
        } finally {
          await live.close();
        }
      }),
      parameters(60),
    );
    expect([seen.changed > 30, seen.stale > 10, seen.withoutRun > 10]).toEqual([true, true, true]);
  },
  120_000 + parameters(0).numRuns * 1000,
);

import { documentsWeb, webFetch } from '@mapless/web';
import fc from 'fast-check';
import { Parser } from 'sparqljs';
import { bagOf, evaluate, storeOf } from '../reference';
import { walk } from '../reference/walk';
import { BASE } from '../support/tinyWeb';
import { arrivalOrder, basicPattern, graphPattern, web } from './arbitraries';
import { expected, observed, parameters } from './compare';

const SEEDS = [`${BASE}d0`, `${BASE}moved`];
const SEED_DOCUMENTS = [`${BASE}d0`, `${BASE}d4`];
const ENDS = ['subject', 'object'];
const isVariable = term => term.termType === 'Variable';

/** The definition in docs/link-order.md, word for word: the values at the ends of all chains. */
function boundTerms(patterns, documents) {
  const matches = documents.flatMap(({ url, quads }) =>
    quads.flatMap(triple =>
      patterns
        .filter(pattern =>
          [...ENDS, 'predicate'].every(at => isVariable(pattern[at]) || pattern[at].equals(triple[at])),
        )
        .filter(({ subject, object }) => !subject.equals(object) || triple.subject.equals(triple.object))
        .map(pattern => ({ pattern, triple, url })),
    ),
  );
  const ends = matches
    .flatMap(match => ENDS.map(at => ({ ...match, at })))
    .filter(end => isVariable(end.pattern[end.at]));
  const reached = new Set(
    ends.filter(({ pattern, url }) => SEED_DOCUMENTS.includes(url) || !ENDS.every(at => isVariable(pattern[at]))),
  );
  for (const last of reached) {
    for (const next of ends) {
      const entry = ENDS.find(at => at !== next.at);
      const turnsBack = next.pattern === last.pattern && entry === last.at;
      if (!turnsBack && ['pattern', 'triple'].every(part => next[part][entry].equals(last[part][last.at]))) {
        reached.add(next);
      }
    }
  }
  return [...reached].map(({ triple, at }) => triple[at]);
}

test('bound reaches the documents of its definition, in any order', async () => {
  let fewer = 0;
  const context = fc.record({
    priority: fc.constantFrom('guided', 'dfs', 'random'),
    concurrency: fc.constantFrom(1, 64),
  });
  await fc.assert(
    fc.asyncProperty(web, basicPattern, arrivalOrder, context, async (documents, pattern, delays, options) => {
      const query = `SELECT * { ${pattern} }`;
      const patterns = new Parser({ baseIRI: BASE }).parse(query).where[0].triples;
      const fetch = webFetch(documentsWeb(documents));
      const seen = [];
      const linksOf = document => boundTerms(patterns, (seen.push(document), seen));
      const reference = await walk(SEEDS, linksOf, url => fetch(url, { redirect: 'manual' }));
      const run = follow => observed(documents, query, delays, { ...options, sources: SEEDS, follow });
      expect(await run(['bound'])).toEqual({
        rows: bagOf(evaluate(query, storeOf(reference.documents), BASE)),
        requests: reference.requests,
      });
      fewer += Number(reference.requests.length < (await run(['match'])).requests.length);
    }),
    parameters(120),
  );
  expect(fewer).toBeGreaterThan(5);
});

test('for every operator, it reaches part of what match does, whatever the plan and the order of arrival', async () => {
  await fc.assert(
    fc.asyncProperty(web, graphPattern, arrivalOrder, async (documents, pattern, delays) => {
      const query = `SELECT * { ${pattern} }`;
      const follow = ['bound'];
      const actual = await observed(documents, query, delays, { follow });
      const other = { follow, plan: 'written', join: 'separated', priority: 'dfs', concurrency: 1 };
      expect(await observed(documents, query, [0], other)).toEqual(actual);
      expect((await expected(documents, query)).requests).toEqual(expect.arrayContaining(actual.requests));
      const iterator = { follow, join: 'iterator' };
      expect(await observed(documents, query, delays, iterator)).toEqual(
        await observed(documents, query, [0], { ...iterator, prefetch: false }),
      );
    }),
    parameters(40),
  );
});

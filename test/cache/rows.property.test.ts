import fc from 'fast-check';
import { arrivalOrder, basicPattern, graphPattern, web } from '../properties/arbitraries';
import { observed, parameters } from '../properties/compare';
import type { Documents } from '../support/tinyWeb';
import { BASE } from '../support/tinyWeb';

const options = fc.record({
  join: fc.constantFrom('symmetric-hash', 'symmetric-hash', 'separated', 'iterator'),
  plan: fc.constant('adaptive'),
  concurrency: fc.constantFrom(1, 1, 64),
  follow: fc.constantFrom(['match'], ['all']),
});

/** What the cache is shown in place of the real Web. */
const CONTENTS: Record<string, (real: Documents, other: Documents) => Documents> = {
  fresh: real => real,
  stale: (real, other) => ({ ...real, d1: other.d1, d3: other.d3 }),
  wrong: (_, other) => ({ ...other, d0: { redirect: 'd5' }, d2: { redirect: 'd0' }, d4: { redirect: 'd1' } }),
};

test.each(Object.keys(CONTENTS))('a %s cache changes the order of the look-ups, and nothing else', async kind => {
  let reordered = 0;
  await fc.assert(
    fc.asyncProperty(
      web,
      web,
      fc.oneof(basicPattern, graphPattern),
      arrivalOrder,
      options,
      async (real, other, pattern, delays, context) => {
        const shown = CONTENTS[kind](real, other);
        const cache = { cache: 'memory', cacheIdentity: 'public' };
        const sources = Object.keys(shown).map(name => BASE + name);
        await observed(shown, 'SELECT * { ?s <none> ?o }', [0], { ...cache, sources });

        const orders: string[][] = [[], []];
        const [without, within] = [{}, cache].map(
          (own, at) => () =>
            observed(real, `SELECT * { ${pattern} }`, delays, {
              ...context,
              ...own,
              onDocument: ({ url }) => orders[at].push(url),
            }),
        );
        const [expected, actual] = [await without(), await within()];
        expect(actual.rows).toEqual(expected.rows);
        // What the iterator fetches ahead depends on the order of arrival.
        expect(context.join === 'iterator' || String(actual.requests) === String(expected.requests)).toBe(true);
        reordered += Number(String(orders[0]) !== String(orders[1]));
      },
    ),
    parameters(40),
  );
  expect(reordered).toBeGreaterThan(3);
});

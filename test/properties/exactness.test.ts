import fc from 'fast-check';
import { arrivalOrder, basicPattern, graphPattern, web } from './arbitraries';
import { expected, observed, parameters } from './compare';

const PLANS = ['adaptive', 'zero-knowledge', 'written'];
const follow = fc.constantFrom(['match'], ['match'], ['match', 'predicates'], ['all'], ['none']);
const concurrency = fc.constantFrom(1, 2, 64);

test('a graph pattern has the rows of the reachable documents, and each is requested once', async () => {
  let withRows = 0;
  await fc.assert(
    fc.asyncProperty(
      web,
      basicPattern,
      arrivalOrder,
      fc.record({ follow, concurrency }),
      async (documents, pattern, delays, context) => {
        const query = `SELECT * { ${pattern} }`;
        const reference = await expected(documents, query, context.follow);
        withRows += Math.sign(reference.rows.length);
        expect(await observed(documents, query, delays, context)).toEqual(reference);
      },
    ),
    parameters(220),
  );
  expect(withRows).toBeGreaterThan(45);
});

describe.each(['symmetric-hash', 'separated'])('%s', join => {
  test.each(PLANS)('is exact for every operator under the %s planner', async plan => {
    const { seed, numRuns } = parameters(200);
    let withRows = 0;
    await fc.assert(
      fc.asyncProperty(web, graphPattern, arrivalOrder, async (documents, pattern, delays) => {
        const query = `SELECT * { ${pattern} }`;
        const reference = await expected(documents, query);
        withRows += Math.sign(reference.rows.length);
        const { rows, requests } = await observed(documents, query, delays, { join, plan, follow: ['match'] });
        expect(rows).toEqual(reference.rows);
        expect(requests).toEqual(reference.requests);
      }),
      { seed: seed + PLANS.indexOf(plan) + join.length * 10, numRuns },
    );
    expect(withRows).toBeGreaterThan(45);
  });
});

describe('iterator', () => {
  const plan = fc.constantFrom(...PLANS);

  test('gives a subset of the rows, the same with and without prefetching', async () => {
    let withRows = 0;
    await fc.assert(
      fc.asyncProperty(
        web,
        basicPattern,
        arrivalOrder,
        fc.record({ follow, plan }),
        async (documents, pattern, delays, options) => {
          // Blank nodes are named by the rows they are in, which a subset changes.
          const query = `SELECT * { ${pattern} FILTER(${['a', 'b', 'c', 'd']
            .map(name => `!COALESCE(isBlank(?${name}), false)`)
            .join(' && ')}) }`;
          const reference = await expected(documents, query, options.follow);
          const context = { ...options, join: 'iterator' };
          const actual = await observed(documents, query, delays, context);
          withRows += Math.sign(actual.rows.length);
          expect(reference.rows).toEqual(expect.arrayContaining(actual.rows));
          expect(new Set(actual.rows).size).toBe(actual.rows.length);
          expect(reference.requests).toEqual(expect.arrayContaining(actual.requests));
          expect(await observed(documents, query, [0], { ...context, prefetch: false })).toEqual(actual);
        },
      ),
      parameters(220),
    );
    expect(withRows).toBeGreaterThan(45);
  });

  test('is exact for every operator when the seeds are all there is', async () => {
    await fc.assert(
      fc.asyncProperty(web, graphPattern, arrivalOrder, plan, async (documents, pattern, delays, name) => {
        const query = `SELECT * { ${pattern} }`;
        const actual = await observed(documents, query, delays, { join: 'iterator', plan: name, follow: ['none'] });
        expect(actual).toEqual(await expected(documents, query, ['none']));
      }),
      parameters(200),
    );
  });

  test('ends for every operator, and requests only reachable documents', async () => {
    await fc.assert(
      fc.asyncProperty(web, graphPattern, arrivalOrder, async (documents, pattern, delays) => {
        const query = `SELECT * { ${pattern} }`;
        const { requests } = await observed(documents, query, delays, { join: 'iterator', follow: ['match'] });
        expect((await expected(documents, query)).requests).toEqual(expect.arrayContaining(requests));
      }),
      parameters(150),
    );
  });
});

import fc from 'fast-check';
import { BASE } from '../support/tinyWeb';
import { arrivalOrder, graphPattern, web } from './arbitraries';
import { expected, observed, parameters } from './compare';

const ORDERS = 'guided bfs dfs random indegree pagerank rcc1 rcc2 rel1 rel2 is isrcc1 isrcc2 isrel1 isrel2 oracle';
const oracle = JSON.stringify({ contributions: { [`${BASE}d3`]: 2, [`${BASE}moved`]: 1 } });

test('no order changes the rows or the requests', async () => {
  let withRows = 0;
  await fc.assert(
    fc.asyncProperty(
      web,
      graphPattern,
      arrivalOrder,
      fc.constantFrom(1, 2),
      async (documents, pattern, delays, concurrency) => {
        const query = `SELECT * { ${pattern} }`;
        const reference = await expected(documents, query);
        withRows += Math.sign(reference.rows.length);
        for (const priority of ORDERS.split(' ')) {
          const actual = await observed(documents, query, delays, { follow: ['match'], priority, oracle, concurrency });
          expect({ priority, ...actual }).toEqual({ priority, ...reference });
        }
      },
    ),
    parameters(25),
  );
  expect(withRows).toBeGreaterThan(4);
});

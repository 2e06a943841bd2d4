import { parameters } from './compare';
import { caseOf, textOf } from './nested';
import { contextOf, outcomeOf } from './wholeWeb';

const { seed: FIRST, numRuns: RUNS } = parameters(200);
/**
 * Cases that a short run would miss: a path of length zero, an empty aggregate, an optional `MINUS`, a bare
 * `GRAPH`, and a branch of a `UNION` that gives literals alone.
 */
const RARE = [1777, 1991, 10_245, 11_532, 157_885];

test(
  'with no open pattern the answer is that of the whole Web, and otherwise that of the documents reached',
  async () => {
    let [telling, disputed] = [0, 0];
    for (const seed of [...RARE, ...Array.from({ length: RUNS }, (_, at) => FIRST + at)]) {
      const { web, where } = caseOf(seed);
      const outcome = await outcomeOf(where, web, contextOf(seed));
      const about = { seed, query: textOf(where) };
      expect({ ...about, rows: outcome?.rows }).toEqual({ ...about, rows: outcome?.expected });
      telling += Number(Boolean(outcome?.hasPromised && outcome.hasSpared && outcome.rows.length > 0));
      disputed += Number(Boolean(outcome?.isDisputed));
    }
    expect(telling).toBeGreaterThan(RUNS / 10);
    expect(disputed).toBeLessThan(RUNS / 20);
  },
  120_000 + RUNS * 200,
);

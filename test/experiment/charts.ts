import { chart } from '../../packages/cli/lib/compare/chart';
import { figuresOf, MEASURES } from './summary';
import type { ICase } from './trial';

/** For each measure, each order's look-ups as a multiple of breadth-first's. */
export function meansChart(cases: readonly ICase[], orders: readonly string[]): string {
  const panels = MEASURES.map((name, measure) => ({
    title: `To the ${name}`.replace('the half', 'half'),
    bars: orders.map(order => [figuresOf(cases, order, measure).mean]),
  }));
  return chart(
    `Look-ups as a multiple of bfs (geometric mean of ${cases.length} cases; less is better)`,
    orders,
    panels,
  );
}

/** For each query over one Web, the relative response times, as in the paper's Figure 2. */
export function queriesChart(cases: readonly ICase[], orders: readonly string[]): string {
  const panels = cases.map(({ query, lookUps, rows, times }) => ({
    title: `${query}: ${rows} rows, ${lookUps} look-ups`,
    bars: orders.map(order => times[order].map(time => time / lookUps)),
  }));
  return chart('Part of the walk before the first row (dark), half the rows, and the last row (light)', orders, panels);
}

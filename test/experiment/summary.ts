import { geometricMean } from '../bench/statistics';
import type { ICase } from './trial';

export const MEASURES = ['first row', 'half the rows', 'last row'];

/** One order on one measure, over all cases. */
export interface IFigures {
  /** The geometric mean of its look-ups as a multiple of breadth-first's. */
  mean: number;
  /** The parts of the cases in which it needs at least 10% more, and at least 10% fewer. */
  worse: number;
  better: number;
}

export function figuresOf(cases: readonly ICase[], order: string, measure: number): IFigures {
  const pairs = cases.map(({ times }) => ({ own: times[order][measure], bfs: times.bfs[measure] }));
  return {
    mean: geometricMean(pairs.map(({ own, bfs }) => own / bfs)),
    worse: pairs.filter(({ own, bfs }) => 10 * own >= 11 * bfs).length / pairs.length,
    better: pairs.filter(({ own, bfs }) => 10 * own <= 9 * bfs).length / pairs.length,
  };
}

/** Table 2 of the paper, with the means added. */
export function comparisonTable(cases: readonly ICase[], orders: readonly string[]): string {
  const percent = (part: number): string => `${(100 * part).toFixed(1)}%`;
  return table(
    ['Order', ...MEASURES.flatMap(measure => [`Mean, ${measure}`, 'Worse', 'Better'])],
    orders.map(order => [
      `\`${order}\``,
      ...MEASURES.map((_, measure) => figuresOf(cases, order, measure)).flatMap(({ mean, worse, better }) => [
        mean.toFixed(3),
        percent(worse),
        percent(better),
      ]),
    ]),
  );
}

/** The main columns of the paper's Table 1. */
export function queryTable(cases: readonly ICase[]): string {
  return table(
    ['Query', 'Look-ups', 'Relevant documents', 'Rows'],
    cases.map(({ query, lookUps, relevant, rows }) => [query, lookUps, relevant, rows].map(String)),
  );
}

export function table(head: string[], rows: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |\n`;
  return `${line(head)}|---${'|---:'.repeat(head.length - 1)}|\n${rows.map(line).join('')}`;
}

import { chart } from './chart';
import type { IMeasure } from './measure';

export interface IComparison {
  query: string;
  measures: (IMeasure & { label: string })[];
}

const BAR = 24;
const SHADES = ['█', '▓', '░'];

/** The figures of one query, each line with a bar of the walk up to the first row, half of the rows, and the last. */
export function tableOf({ query, measures }: IComparison): string {
  const most = Math.max(1, ...measures.map(({ lookUps }) => lookUps));
  const lines = measures.map(({ label, report, lookUps, times }) => {
    const ends = [...(times ?? [0, 0, 0]), lookUps].map(count => Math.ceil((count / most) * BAR));
    const bar = [...SHADES, '·'].map((sign, at) => sign.repeat(ends[at] - (ends[at - 1] ?? 0))).join('');
    return [
      label,
      ...[report.rows, lookUps, ...(times ?? ['-', '-', '-'])].map(String),
      bar + (report.complete ? '' : ` (${report.ended})`),
    ];
  });
  const all = [
    [query, 'rows', 'look-ups', 'first', 'half', 'last', `${SHADES[0]} first ${SHADES[1]} half ${SHADES[2]} last`],
    ...lines,
  ];
  const widths = all[0].map((_, at) => Math.max(...all.map(line => line[at].length)));
  const padded = (cell: string, at: number): string =>
    at === 0 || at === 6 ? cell.padEnd(widths[at]) : cell.padStart(widths[at]);
  return all.map(line => `${line.map(padded).join('  ').trimEnd()}\n`).join('');
}

export function jsonOf(comparisons: readonly IComparison[]): string {
  const lines = comparisons.flatMap(({ query, measures }) =>
    measures.map(({ label, report: { rows, ended }, lookUps, times }) => ({
      query,
      strategy: label,
      rows,
      ended,
      lookUps,
      first: times?.[0],
      half: times?.[1],
      last: times?.[2],
    })),
  );
  return `${JSON.stringify(lines, null, 2)}\n`;
}

export function svgOf(comparisons: readonly IComparison[]): string {
  const panels = comparisons.map(({ query, measures }) => {
    const most = Math.max(1, ...measures.map(({ lookUps }) => lookUps));
    return {
      title: `${query}: ${most} look-ups`,
      bars: measures.map(({ times = [0] }) => times.map(time => time / most)),
    };
  });
  const labels = comparisons[0].measures.map(({ label }) => label);
  return chart(
    'Part of the longest walk before the first row (dark), half the rows, and the last row (light)',
    labels,
    panels,
  );
}

import { duration, element } from './dom';
import type { ISummary } from './RecentRuns';
import { classOf, labelOf } from './RecentRuns';

type Figure = (run: ISummary) => number | undefined;

/** The columns in which less is better. */
const COSTS: Figure[] = [
  ({ cost }) => cost.requests,
  ({ lookUpsToRows }) => lookUpsToRows.at(0),
  ({ lookUpsToRows }) => lookUpsToRows.at(Math.ceil(lookUpsToRows.length / 2) - 1),
  ({ lookUpsToRows }) => lookUpsToRows.at(-1),
];

const cellOf = (figure: number | undefined, isLeast = false): HTMLElement =>
  element('td', {}, element(isLeast ? 'mark' : 'span', {}, figure?.toLocaleString('en') ?? '–'));

/** A row of the table for each run. */
export function rowsOfRuns(runs: readonly ISummary[]): HTMLElement[] {
  // A run that broke off, or found fewer rows, is cheap for the wrong reason.
  const most = Math.max(...runs.map(({ times }) => times.length));
  const rivals = runs.filter(
    ({ outcome, times }) => ['whole', 'doubtful'].includes(outcome.answer) && times.length === most,
  );
  const isLeast = (run: ISummary, figureOf: Figure): boolean => {
    const gaps = rivals.map(other => (figureOf(other) ?? 0) - (figureOf(run) ?? 0));
    return rivals.includes(run) && gaps.every(gap => gap >= 0) && gaps.some(gap => gap > 0);
  };
  return runs.map(run => {
    const label = `${run.number}. ${labelOf(run, runs)}`;
    const { brief, tone } = run.outcome;
    return element(
      'tr',
      { class: classOf(run) },
      element('th', { scope: 'row' }, element('b', {}, label), element('small', { 'data-tone': tone }, brief)),
      cellOf(run.times.length),
      ...COSTS.map(figureOf => cellOf(figureOf(run), isLeast(run, figureOf))),
      element('td', {}, duration(run.totalMs)),
    );
  });
}

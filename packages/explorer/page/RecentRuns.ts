import type { IOutcome } from './outcome';
import { outcomeOf } from './outcome';
import type { Run } from './Run';

const MAX_KEPT = 30;
/** The style sheet has as many colours. */
export const MAX_COMPARED = 5;

/** The options beside the link order and rules in which runs can differ, each with the words for a value, or for none. */
const OPTIONS: Record<string, (value: string | null) => string> = {
  focus: value => (value === 'true' ? 'focus' : ''),
  join: value => value ?? 'default join',
  plan: value => `${value ?? 'default'} plan`,
  maxDocuments: value => (value ? `documents ≤ ${value}` : ''),
  maxDepth: value => (value ? `depth ≤ ${value}` : ''),
  timeout: value => (value ? `≤ ${value} s` : ''),
};

/** What is kept of a run, so that its rows can go. */
export interface ISummary extends Pick<Run, 'parameters' | 'times' | 'lookUpsToRows' | 'cost' | 'totalMs'> {
  /** Counts the runs of one query from its seeds. */
  number: number;
  outcome: IOutcome;
}

const questionOf = ({ parameters }: Pick<Run, 'parameters'>): string =>
  JSON.stringify([parameters.get('query')?.trim(), parameters.getAll('seed')]);

/** The latest runs of the page. */
export class RecentRuns {
  private kept: ISummary[] = [];
  private latest?: Run;

  /** Takes the news of a run, and gives the runs of its query from its seeds, the latest first. */
  public comparedWith(run: Run): ISummary[] {
    // A live query has no end, and goes on making requests.
    if (run.parameters.has('live')) {
      return [];
    }
    const question = questionOf(run);
    const alike = (): ISummary[] => this.kept.filter(summary => questionOf(summary) === question);
    // A query that could not start has nothing to compare.
    if (run.head) {
      const number = run === this.latest ? this.kept.shift()!.number : (alike()[0]?.number ?? 0) + 1;
      const { parameters, times, lookUpsToRows, cost, totalMs } = run;
      const summary = { number, parameters, times, lookUpsToRows, cost, totalMs, outcome: outcomeOf(run) };
      this.kept = [summary, ...this.kept].slice(0, MAX_KEPT);
      this.latest = run;
    }
    return run.state === 'failed' && !run.head ? [] : alike().slice(0, MAX_COMPARED);
  }
}

/** Names a run by its link order, and by what else sets it apart from the others. */
export function labelOf({ parameters }: ISummary, all: readonly ISummary[]): string {
  const differing = Object.entries(OPTIONS).filter(
    ([name, words]) => new Set(all.map(other => words(other.parameters.get(name)))).size > 1,
  );
  const rulesOf = (other: URLSearchParams): string[] => other.get('follow')?.split(',') ?? [];
  const ownRules = rulesOf(parameters).filter(rule => !all.every(other => rulesOf(other.parameters).includes(rule)));
  const parts = [
    parameters.get('priority'),
    ...differing.map(([name, words]) => words(parameters.get(name))),
    ...ownRules.map(rule => `+${rule}`),
  ];
  return parts.filter(Boolean).join(', ');
}

/** The class that gives a run its colour and its kind of line. */
export function classOf({ number, outcome }: ISummary): string {
  return `run-${(number - 1) % MAX_COMPARED} ${outcome.answer}`;
}

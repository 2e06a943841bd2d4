import { chartOf, Demands, TooLargeError } from '@mapless/demand/lib/internal';
import type { Dataset, Dictionary } from '@mapless/evaluation/lib/internal';
import type { IAnswerer } from '@mapless/model';
import type { IRunSetup } from '../run/setup';

/** What it takes to follow the demands of a run. */
export interface IDemandSetup extends Pick<IRunSetup<unknown>, 'query' | 'seeds' | 'rules' | 'entailment'> {
  dataset: Dataset;
  dictionary: Dictionary;
  check: (bytes?: number) => void;
}

/** Nothing if the query is too large for the budget. */
export function demandsOf(setup: IDemandSetup, budget: number): Demands | undefined {
  const { query, seeds, entailment, dataset, dictionary, check } = setup;
  try {
    const chart = chartOf(query.written ?? query.operation, {
      hasSeeds: seeds.length > 0 || query.dataset !== undefined,
      entails: entailment?.derives === true,
      budget,
      claim: check,
    });
    return new Demands(chart, dataset, dictionary, check);
  } catch (error) {
    if (error instanceof TooLargeError) {
      return undefined;
    }
    throw error;
  }
}

export function answerersOf({ rules }: IDemandSetup): Map<string, IAnswerer> {
  return new Map([...rules].flatMap(([name, { answerer }]) => (answerer ? [[name, answerer] as const] : [])));
}

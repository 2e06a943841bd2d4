import type { IBudgetLimits } from '@mapless/demand/lib/internal';
import { chartOf, Demands, TooLargeError } from '@mapless/demand/lib/internal';
import type { Dataset, Dictionary } from '@mapless/evaluation/lib/internal';
import type { IAnswerer } from '@mapless/model';
import type { IRunSetup } from '../run/setup';

/** What it takes to follow the demands of a run. */
export interface IDemandSetup extends Pick<IRunSetup<unknown>, 'query' | 'options' | 'seeds' | 'rules' | 'entailment'> {
  dataset: Dataset;
  dictionary: Dictionary;
  check: (bytes?: number) => void;
}

/** Nothing if the query is too large for the limits. */
export function traceDemands(setup: IDemandSetup, limits: IBudgetLimits): Demands | undefined {
  const { query, seeds, entailment, dataset, dictionary, check } = setup;
  try {
    const chart = chartOf(query.written ?? query.operation, {
      hasSeeds: seeds.length > 0 || query.dataset !== undefined,
      entails: entailment?.derives === true,
      limits,
      check,
    });
    return new Demands(chart, dataset, dictionary, check);
  } catch (error) {
    if (error instanceof TooLargeError) {
      return undefined;
    }
    throw error;
  }
}

/** Whether the walk without `focus` follows the values of matching triples. */
export function followsValues({ rules }: IDemandSetup): boolean {
  return [...rules.values()].some(rule => rule.onDemand);
}

export function answerersOf({ rules }: IDemandSetup): Map<string, IAnswerer> {
  return new Map([...rules].flatMap(([name, { answerer }]) => (answerer ? [[name, answerer] as const] : [])));
}

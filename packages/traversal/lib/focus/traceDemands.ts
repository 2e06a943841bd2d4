import type { IBudgetLimits } from '@mapless/demand/internal';
import { chartOf, Demands, TooLargeError } from '@mapless/demand/internal';
import type { IAnswerer } from '@mapless/model';
import type { IRunContext } from '../run/setup';

/** Nothing if the query is too large for the limits. */
export function traceDemands(run: IRunContext, limits: IBudgetLimits): Demands | undefined {
  const { query, seeds, entailment, dataset, dictionary, check } = run;
  try {
    const chart = chartOf(query.demanding ?? query.written ?? query.operation, {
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
export function followsValues({ rules }: IRunContext): boolean {
  return [...rules.values()].some(rule => rule.onDemand);
}

export function answerersOf({ rules }: IRunContext): Map<string, IAnswerer> {
  return new Map([...rules].flatMap(([name, { answerer }]) => (answerer ? [[name, answerer] as const] : [])));
}

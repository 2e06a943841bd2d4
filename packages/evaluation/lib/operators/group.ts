import type { Runtime } from '../Runtime';
import type { Solutions, Until } from '../solutions';
import { documentsOf, SOLUTION_WORK, WAIT } from '../solutions';
import type { IAggregator } from './aggregates';

export interface IGrouping {
  keys: readonly number[];
  aggregates: readonly { aggregator: IAggregator; target: number }[];
  /** The groups that exist even when they are empty. */
  always?: Solutions;
  until: Until;
}

export function* group(input: Solutions, grouping: IGrouping, runtime: Runtime): Solutions {
  const { keys, aggregates, always = [], until } = grouping;
  const groups = runtime.table(keys.length, 'set');
  // Sets, since a tree would grow with the number of solutions.
  const documents: Set<number>[] = [];
  for (const solution of input) {
    if (solution === WAIT) {
      yield WAIT;
      continue;
    }
    const id = groups.add(solution.terms, keys);
    if (solution.provenance !== undefined) {
      documentsOf(solution.provenance).forEach(document => (documents[id] ??= new Set()).add(document));
    }
    for (const { aggregator } of aggregates) {
      aggregator.add(id, solution.terms);
    }
  }
  for (const solution of always) {
    if (solution === WAIT) {
      yield WAIT;
    } else {
      groups.add(solution.terms, keys);
    }
  }
  for (let id = 0; id < groups.size; id++) {
    const terms = groups.read(id, runtime.blank.slice(), keys);
    for (const { aggregator, target } of aggregates) {
      const result = aggregator.result(id);
      terms[target] = typeof result === 'number' ? result : yield* until(result);
    }
    yield { terms, provenance: documents[id] && [...documents[id]] };
    if (runtime.isDue(SOLUTION_WORK)) {
      yield* runtime.rest();
    }
  }
}

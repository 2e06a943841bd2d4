import type { IJoinInput, IJoinTask, ISolution, Solutions } from '@mapless/evaluation';
import { caughtUp, joinWithRows, WAIT } from '@mapless/evaluation';
import type { Bindings } from './Scout';
import { irisOf, Scout, substituted } from './Scout';

/** The pipeline of link-traversing iterators (Hartig 2011, section 3.1). */
export function iteratorPipeline(task: IJoinTask, prefetch: boolean): Solutions {
  const { dictionary, blank } = task;
  const lookUps = task.lookUps!;
  const inputs = task.plan().steps.map(step => task.inputs[step.operand]);
  const scout = prefetch ? new Scout(inputs, lookUps) : undefined;
  const slots = new Map(inputs.flatMap(input => input.variables.map((name, column) => [name, input.slots[column]])));
  const bindingsOf =
    (terms: number[]): Bindings =>
    name =>
      dictionary.term(terms[slots.get(name)!]);

  /** Algorithm 1, for the iterator at one position. */
  function* iterator(input: IJoinInput, position: number, predecessor: Iterable<ISolution | null>): Solutions {
    const matchesFor = joinWithRows(input);
    for (const solution of predecessor) {
      if (solution === WAIT) {
        yield WAIT;
        continue;
      }
      yield* task.rest();
      // Lines 4 to 7: the look-ups are a side effect of asking for the next solution.
      yield* lookUps.require(input.pattern ? irisOf(substituted(input.pattern, bindingsOf(solution.terms))) : []);
      // Solutions that do not come from the dataset have no snapshot. The first iterator passes them on as they come.
      for (let seen = 0, more = true; more;) {
        more = !(yield* caughtUp(() => input.table.drain(), task.rest)) && !input.live;
        if (more && (position > 0 || seen === input.table.size)) {
          yield WAIT;
          continue;
        }
        // Line 8: the matches in a snapshot. What later look-ups add is not seen for this solution.
        const matches = matchesFor(solution, position > 0 ? undefined : seen);
        seen = input.table.size;
        for (const { terms } of matches) {
          scout?.prefetch(position + 1, bindingsOf(terms));
          task.onPartial?.(terms, position + 1);
        }
        for (const match of matches) {
          yield match;
          yield* task.rest();
        }
      }
    }
  }

  const empty: ISolution = { terms: blank.slice(), provenance: undefined };
  const [first, ...others] = inputs;
  return others.reduce((predecessor, input, at) => iterator(input, at + 1, predecessor), iterator(first, 0, [empty]));
}

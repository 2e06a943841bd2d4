// Operators whose solutions depend on whether a solution of the left side has a partner on the right.
// A partner can be reported when it arrives; that there is none is known only at the end.
import type { ISolution, Solutions } from '../solutions';
import { WAIT } from '../solutions';
import type { ITableView } from '../storage/Table';
import { scan, where } from './streams';

/** Numbers the solutions from 1 in a slot of their own, by which a partner names the solution it belongs to. */
export function numbered(input: Solutions, tag: number): Solutions {
  let count = 0;
  return where(input, ({ terms }) => {
    terms[tag] = ++count;
    return true;
  });
}

/** The rows of `left` whose tag is in none of `partners`; before those, the partners themselves if `keep` is set. */
export function* unmatched(
  left: ITableView,
  tag: number,
  partners: Solutions,
  keep: boolean,
  blank: readonly number[],
): Solutions {
  const matched = new Set<number>();
  yield* where(partners, ({ terms }) => {
    matched.add(terms[tag]);
    return keep;
  });
  yield* where(scan(left, blank), ({ terms }) => !matched.has(terms[tag]));
}

/**
 * Gives each solution of `left` a verdict on whether `witnesses` has a solution with its tag.
 * @param decide Records the verdict in the solution; `witness` is absent when there is none.
 */
export function* witnessed(
  left: Solutions,
  witnesses: Solutions,
  tag: number,
  decide: (solution: ISolution, witness?: ISolution) => ISolution,
): Solutions {
  const found = new Map<number, ISolution>();
  const waiting = new Map<number, ISolution[]>();
  let leftEnded = false;
  let witnessesEnded = false;
  while (!leftEnded || (!witnessesEnded && waiting.size > 0)) {
    const { value: solution, done: noSolutions } = left.next();
    leftEnded = noSolutions === true;
    if (solution) {
      const key = solution.terms[tag];
      if (found.has(key)) {
        yield decide(solution, found.get(key));
      } else if (waiting.has(key)) {
        waiting.get(key)!.push(solution);
      } else {
        waiting.set(key, [solution]);
      }
    }
    const { value: witness, done: noWitnesses } = witnesses.next();
    witnessesEnded = noWitnesses === true;
    if (witness && !found.has(witness.terms[tag])) {
      const key = witness.terms[tag];
      found.set(key, witness);
      yield* (waiting.get(key) ?? []).map(waiter => decide(waiter, witness));
      waiting.delete(key);
    }
    if (!solution && !witness && !(leftEnded && (witnessesEnded || waiting.size === 0))) {
      yield WAIT;
    }
  }
  for (const solutions of waiting.values()) {
    yield* solutions.map(solution => decide(solution));
  }
}

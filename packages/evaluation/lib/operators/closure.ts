import { symmetricHashJoin } from '../join/symmetricHashJoin';
import type { Runtime } from '../Runtime';
import type { ISolution, Solutions } from '../solutions';
import { SOLUTION_WORK, WAIT } from '../solutions';
import type { ITableView } from '../storage/Table';

/** A path as an automaton, whose states are numbered from 0, the first. Its steps are single triples. */
export interface IAutomaton {
  /** `edges` has the slots `middle` and `end`. */
  steps: { from: number; to: number; edges: ITableView }[];
  /** For each state, those that it leads to without a step, itself included. */
  free: number[][];
  last: number;
}

export interface IClosure {
  /** Each binds `start`, and the slots that are carried. */
  starts: Solutions;
  automaton: IAutomaton;
  /** The slots of the two ends, and one for the node in between. */
  slots: { start: number; middle: number; end: number };
  /** The slots that stay the same along a path: its graph. */
  carried: readonly number[];
}

/**
 * The pairs that a path connects by one step or more, some perhaps more than once. The evaluation is semi-naive: the
 * nodes that have reached a state are an input of the joins with its steps. A step is thus made only from a node that
 * was reached, a new triple extends old paths, and a cycle adds nothing the second time.
 */
export function* closure({ starts, automaton, slots, carried }: IClosure, runtime: Runtime): Solutions {
  const { steps, free, last } = automaton;
  const pair = [slots.start, slots.end, ...carried];
  const standing = [slots.start, slots.middle, ...carried];
  const reached = new Map(steps.map(({ from }) => [from, runtime.table(pair.length, 'set')]));
  const tablesOf = (state: number): ITableView['table'][] => free[state].flatMap(other => reached.get(other) ?? []);
  const moves = steps.map(({ from, to, edges }) => ({
    solutions: symmetricHashJoin(
      [{ table: reached.get(from)!, slots: standing, certain: standing }, edges],
      runtime.blank,
    ),
    targets: tablesOf(to),
    arrives: free[to].includes(last),
  }));
  const origins = tablesOf(0);

  /** The next solution of any move, beginning with the one that gave the last. */
  let turn = 0;
  function move(): ISolution | undefined {
    for (let tried = 0; tried < moves.length; tried++, turn = (turn + 1) % moves.length) {
      const { value } = moves[turn].solutions.next();
      if (value) {
        return value;
      }
    }
    return undefined;
  }

  // One start is followed to its end before the next is taken, so that the first pairs come at once.
  for (;;) {
    const solution = move();
    if (solution) {
      const { targets, arrives } = moves[turn];
      for (const table of targets) {
        table.add(solution.terms, pair, solution.provenance);
      }
      if (arrives) {
        yield solution;
      }
    } else {
      const { done, value } = starts.next();
      if (value) {
        value.terms[slots.end] = value.terms[slots.start];
        origins.forEach(table => table.add(value.terms, pair, value.provenance));
      } else if (done && steps.every(({ edges }) => edges.table.complete)) {
        return;
      } else {
        yield WAIT;
      }
    }
    if (runtime.isDue(SOLUTION_WORK)) {
      yield* runtime.rest();
    }
  }
}

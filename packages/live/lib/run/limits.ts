// A LIMIT without an order may give any solutions. A live query has to give the same ones in each run.
import type { ISolution, Solutions } from '@mapless/evaluation';
import type { Operation } from '@mapless/model';
import { childrenOf, nodesOf } from '@mapless/model/internal';

type Slice = Extract<Operation, { type: 'slice' }>;

/** Beyond those that a LIMIT needs, how many solutions are searched for an earlier one. A cross product has no end in sight. */
const MAX_SEARCH = 100_000;

export function isOrdered(operation: Operation): boolean {
  let node = operation;
  while (node.type === 'slice' || node.type === 'distinct' || node.type === 'project') {
    node = node.input;
  }
  return node.type === 'order';
}

/**
 * Takes the query's own LIMIT and OFFSET out, if it has no order, for `steadySlice` to apply. A subquery's are made to
 * go by the order of terms. The operations are changed in place.
 */
export function withSteadySlices(root: Operation): { operation: Operation; slice?: Slice } {
  const isLoose = (node: Operation): node is Slice => node.type === 'slice' && node.limit > 0 && !isOrdered(node);
  const top = { input: root };
  // The template of a CONSTRUCT adds these above the slice. They keep the number of solutions.
  let parent: { input: Operation } = top;
  while (parent.input.type === 'extend') {
    parent = parent.input;
  }
  const slice = isLoose(parent.input) ? parent.input : undefined;
  parent.input = slice?.input ?? parent.input;
  for (const node of nodesOf<Operation>(top.input, childrenOf).filter(isLoose)) {
    node.input = { type: 'order', input: node.input, keys: [], builtIn: true, compare: () => 0 };
  }
  return { operation: top.input, slice };
}

export interface ISliceTask {
  /** The keys of the solutions that the run before gave. */
  earlier: readonly string[];
  keyOf(solution: ISolution): string;
  /** Whether the operators have used up all the copies. An earlier solution that has not come by then has gone. */
  isPastCopies(): boolean;
  /** Called before the first solution is given. `isMet` says that further ones were not waited for. */
  onChosen(keys: string[], isMet: boolean): void;
}

/** Applies a LIMIT and an OFFSET, and prefers the earlier solutions. */
export function* steadySlice(input: Solutions, { offset, limit }: Slice, task: ISliceTask): Solutions {
  const missed = new Map<string, number>();
  task.earlier.forEach(key => missed.set(key, (missed.get(key) ?? 0) + 1));
  const [old, fresh]: [string, ISolution][][] = [[], []];
  let [count, isMet] = [0, false];
  for (const solution of input) {
    if (solution) {
      count++;
      const key = task.keyOf(solution);
      if (missed.get(key)) {
        missed.set(key, missed.get(key)! - 1);
        old.push([key, solution]);
      } else if (count - old.length > offset && fresh.length < limit) {
        fresh.push([key, solution]);
      }
    }
    const spare = count - offset - limit;
    isMet =
      spare >= 0 && (old.length === task.earlier.length || spare > MAX_SEARCH || (!solution && task.isPastCopies()));
    if (isMet) {
      break;
    }
    if (!solution) {
      yield solution;
    }
  }
  const chosen = [...old, ...fresh].slice(0, Math.max(0, Math.min(limit, count - offset)));
  task.onChosen(
    chosen.map(([key]) => key),
    isMet,
  );
  yield* chosen.map(([, solution]) => solution);
}

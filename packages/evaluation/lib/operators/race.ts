import type { Runtime } from '../Runtime';
import { caughtUp } from '../Runtime';
import type { Solutions } from '../solutions';
import { WAIT } from '../solutions';
import type { Table } from '../storage/Table';
import { union } from './streams';

export interface IEnd {
  /** One column: the values that the rest of the join leaves for this end of the path. */
  candidates: Table;
  /** Those of them to follow the path from. It starts out empty. */
  chosen: Table;
  /** The pairs that are found from those. */
  pairs: Solutions;
}

/**
 * Follows a path from the end that has fewer values, which can change as documents arrive. Every pair is found as long
 * as all values of one end are followed. So whenever both ends have new values, those of the smaller end are chosen,
 * and at most twice as many are followed in all as the better end has.
 */
export function* fromEitherEnd(ends: readonly [IEnd, IEnd], runtime: Runtime): Solutions {
  const pairs = union(ends.map(end => end.pairs));
  const [one, other] = ends.map(end => end.candidates);
  // Only the smaller one is read to its end, since the other may be endless.
  const smaller = (): IEnd => {
    let size = Math.min(one.size, other.size);
    while (one.has(size) && other.has(size)) {
      size++;
    }
    return ends[one.size === size ? 0 : 1];
  };
  const isCovered = ({ candidates, chosen }: IEnd): boolean => !candidates.has(chosen.size);
  for (;;) {
    const { candidates, chosen } = yield* caughtUp(() => ends.find(isCovered) ?? smaller(), runtime.rest);
    const isLast = candidates.complete && !chosen.complete;
    if (chosen.size < candidates.size || isLast) {
      runtime.clock.now++;
    }
    while (!chosen.complete && chosen.size < candidates.size) {
      chosen.add([candidates.cell(chosen.size, 0)], [0]);
    }
    ends.forEach(end => (end.chosen.complete ||= isLast));
    if (isLast) {
      return yield* pairs;
    }
    yield pairs.next().value || WAIT;
  }
}

import { symmetricHashJoin } from '../join/symmetricHashJoin';
import type { Solutions } from '../solutions';
import { WAIT } from '../solutions';
import type { ITableView } from '../storage/Table';
import { Table } from '../storage/Table';

export interface IClosure {
  /** The pairs of one step or of none, from the nodes that paths may start at. */
  base: Solutions;
  /** Every single step, as columns: from, to, then `carried`. */
  edges: Table;
  /** The slots of the two ends, and one to spare for the node in between. */
  slots: { start: number; middle: number; end: number };
  /** The slots that stay the same along a path: its graph. */
  carried: readonly number[];
}

/**
 * The distinct pairs that repeated steps connect, by semi-naive evaluation: the pairs found so far are an input of
 * the join that finds further ones. A new edge thus extends old paths, and a cycle adds nothing the second time.
 */
export function* closure({ base, edges, slots, carried }: IClosure, blank: readonly number[]): Solutions {
  const view = (table: Table, from: number, to: number): ITableView => ({
    table,
    slots: [from, to, ...carried],
    certain: [from, to, ...carried],
  });
  const pair = [slots.start, slots.end, ...carried];
  const reached = new Table(pair.length, 'set');
  const longer = symmetricHashJoin(
    [view(reached, slots.start, slots.middle), view(edges, slots.middle, slots.end)],
    blank,
  );
  for (;;) {
    const { done, value } = base.next();
    const solution = value || longer.next().value;
    if (solution) {
      if (reached.insert(solution.terms, pair, solution.provenance)) {
        yield solution;
      }
    } else if (done && edges.complete) {
      return;
    } else {
      yield WAIT;
    }
  }
}

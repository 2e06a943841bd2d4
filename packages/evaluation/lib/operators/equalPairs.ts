import { ValueIndex } from '@mapless/expressions/internal';
import type { Runtime } from '../Runtime';
import type { Solutions } from '../solutions';
import { SOLUTION_WORK, WAIT } from '../solutions';
import type { Dictionary } from '../storage/Dictionary';
import type { ITableView } from '../storage/Table';

/** About what an index holds for one value. */
const ENTRY_BYTES = 200;

/** The pairs of terms that are `=`, one from each of two tables of one column: a symmetric hash join by value. */
export function* equalPairs(
  sides: readonly [ITableView, ITableView],
  dictionary: Dictionary,
  runtime: Runtime,
): Solutions {
  const indexes = sides.map(() => new ValueIndex<number>());
  const taken = [0, 0];
  const solution = { terms: runtime.blank.slice(), provenance: undefined };
  for (;;) {
    let progressed = false;
    for (let side = 0; side < 2; side++) {
      const { table, slots } = sides[side];
      if (!table.has(taken[side])) {
        continue;
      }
      progressed = true;
      const id = table.cell(taken[side]++, 0);
      const value = dictionary.value(id)!;
      indexes[side].add(value, id);
      runtime.held += ENTRY_BYTES;
      for (const partner of indexes[1 - side].equalTo(value)) {
        solution.terms[slots[0]] = id;
        solution.terms[sides[1 - side].slots[0]] = partner;
        yield solution;
      }
    }
    if (runtime.isDue(SOLUTION_WORK)) {
      yield* runtime.rest();
    } else if (!progressed && sides.every(({ table }) => table.complete)) {
      return;
    } else if (!progressed) {
      yield WAIT;
    }
  }
}

import type { Runtime } from '../Runtime';
import type { ISolution, Solutions, Wait } from '../solutions';
import { SOLUTION_WORK, UNBOUND, WAIT } from '../solutions';
import type { Dictionary } from '../storage/Dictionary';
import type { Table } from '../storage/Table';
import { compareRows } from './aggregates';

/** How many items are sorted in one go, before the merging. */
const RUN = 512;

export interface IOrdering {
  keys: readonly { slot: number; descending: boolean }[];
  /** The slots whose terms break ties. */
  slots: readonly number[];
  /** Further slots to keep. */
  tags: readonly number[];
  /** The order of two terms, by their ids. */
  compare(left: number, right: number): number;
  /** If it is not, the outcome of a sort can depend on where it starts from. */
  isTotal: boolean;
  dictionary: Dictionary;
}

export function* order(input: Solutions, ordering: IOrdering, runtime: Runtime): Solutions {
  const { keys, tags, dictionary } = ordering;
  const slots = [...keys.map(key => key.slot), ...tags, ...ordering.slots];
  const table = runtime.tableOf(input, slots);
  while (!table.drain()) {
    yield WAIT;
  }
  const ranks: Int32Array[] = [];
  for (const [column, { descending }] of keys.entries()) {
    ranks.push(yield* ranksOf(table, column, descending ? -1 : 1, ordering, runtime));
  }
  const byRank = (left: number, right: number): number => {
    let difference = 0;
    for (let column = 0; difference === 0 && column < ranks.length; column++) {
      difference = ranks[column][left] - ranks[column][right];
    }
    return difference || compareRows(table, dictionary, left, right, keys.length + tags.length);
  };
  const rows = new Int32Array(table.size).map((_, row) => row);
  for (const row of yield* sorted(rows, byRank, runtime)) {
    yield { terms: table.read(row, runtime.blank.slice(), slots), provenance: table.provenanceOf(row) };
    if (runtime.isDue(SOLUTION_WORK)) {
      yield* runtime.rest();
    }
  }
}

/** For each row, the place of its term among those of the column. Comparing terms is slow, so each is sorted once. */
function* ranksOf(
  table: Table,
  column: number,
  sign: number,
  { compare, isTotal, dictionary }: IOrdering,
  runtime: Runtime,
): Generator<Wait, Int32Array, void> {
  const cells = new Int32Array(table.size).map((_, row) => table.cell(row, column));
  const ranks = new Int32Array(dictionary.size + 1);
  let ids: Int32Array = cells.filter(id => id !== UNBOUND && ranks[id]++ === 0);
  if (!isTotal) {
    ids = yield* sorted(ids, (left, right) => dictionary.compare(left, right), runtime);
  }
  ids = yield* sorted(ids, compare, runtime);
  for (let place = 0; place < ids.length; place++) {
    ranks[ids[place]] = place > 0 && compare(ids[place - 1], ids[place]) === 0 ? ranks[ids[place - 1]] : place + 1;
    if (runtime.isDue(1)) {
      yield* runtime.rest();
    }
  }
  return cells.map(id => sign * ranks[id]);
}

/** A stable merge sort that rests now and then, which the built-in sort cannot. It may reuse `items`. */
function* sorted(
  items: Int32Array,
  compare: (left: number, right: number) => number,
  { rest }: Runtime,
): Generator<Wait, Int32Array, void> {
  const { length } = items;
  for (let start = 0; start < length; start += RUN) {
    items.set(Array.from(items.subarray(start, start + RUN)).sort(compare), start);
    yield* rest();
  }
  let merged: Int32Array = new Int32Array(length);
  for (let width = RUN; width < length; width *= 2, [items, merged] = [merged, items]) {
    for (let start = 0; start < length; start += 2 * width) {
      const middle = Math.min(start + width, length);
      const end = Math.min(middle + width, length);
      for (let left = start, right = middle, at = start; at < end; at++) {
        const takesLeft = right === end || (left < middle && compare(items[left], items[right]) <= 0);
        merged[at] = takesLeft ? items[left++] : items[right++];
        if (at % (8 * RUN) === 0) {
          yield* rest();
        }
      }
    }
  }
  return items;
}

/** The first solutions in a total order. It holds no others: a heap has the last of those on top. */
export function* best(input: Solutions, limit: number, ordering: IOrdering, runtime: Runtime): Solutions {
  const { keys, slots, compare, dictionary } = ordering;
  const isAfter = ({ terms: left }: ISolution, { terms: right }: ISolution): boolean => {
    for (const { slot, descending } of keys) {
      const difference = left[slot] === right[slot] ? 0 : compare(left[slot], right[slot]);
      if (difference !== 0) {
        return difference > 0 !== descending;
      }
    }
    const slot = slots.find(each => left[each] !== right[each]);
    return slot !== undefined && dictionary.compare(left[slot], right[slot]) > 0;
  };
  const heap: ISolution[] = [];
  for (const solution of input) {
    if (solution === WAIT) {
      yield WAIT;
    } else if (heap.length < limit) {
      let at = heap.length;
      for (; at > 0 && isAfter(solution, heap[(at - 1) >> 1]); at = (at - 1) >> 1) {
        heap[at] = heap[(at - 1) >> 1];
      }
      heap[at] = solution;
    } else if (isAfter(heap[0], solution)) {
      let at = 0;
      for (let child = 1; child < limit; at = child, child = 2 * at + 1) {
        child += child + 1 < limit && isAfter(heap[child + 1], heap[child]) ? 1 : 0;
        if (!isAfter(heap[child], solution)) {
          break;
        }
        heap[at] = heap[child];
      }
      heap[at] = solution;
    }
  }
  yield* order(
    (function* (): Solutions {
      yield* heap;
    })(),
    ordering,
    runtime,
  );
}

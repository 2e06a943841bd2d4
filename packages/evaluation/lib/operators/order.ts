import type { Solutions } from '../solutions';
import { UNBOUND, WAIT } from '../solutions';
import type { Dictionary } from '../storage/Dictionary';
import { Table } from '../storage/Table';
import { compareRows } from './aggregates';

export interface IOrdering {
  keys: readonly { slot: number; descending: boolean }[];
  /** The slots that hold terms, which break ties, so that a `LIMIT` takes the same rows in every run. */
  slots: readonly number[];
  /** Further slots to keep. */
  tags: readonly number[];
  /** The order of two terms, by their ids. */
  compare(left: number, right: number): number;
  dictionary: Dictionary;
}

export function* order(input: Solutions, ordering: IOrdering, blank: readonly number[]): Solutions {
  const { keys, tags, dictionary } = ordering;
  const slots = [...keys.map(key => key.slot), ...tags, ...ordering.slots];
  const table = Table.of(input, slots);
  while (!table.drain()) {
    yield WAIT;
  }
  const ranks = keys.map((_, column) => ranksOf(table, column, ordering));
  const rows = Array.from({ length: table.size }, (_, row) => row).sort((left, right) => {
    for (let column = 0; column < keys.length; column++) {
      const difference = ranks[column][left] - ranks[column][right];
      if (difference !== 0) {
        return keys[column].descending ? -difference : difference;
      }
    }
    return compareRows(table, dictionary, left, right, keys.length + tags.length);
  });
  for (const row of rows) {
    yield { terms: table.read(row, blank.slice(), slots), provenance: table.provenanceOf(row) };
  }
}

/** For each row, the place of its term among those of the column. Comparing terms is slow, so each is sorted once. */
function ranksOf(table: Table, column: number, { compare, dictionary }: IOrdering): Int32Array {
  const cells = Int32Array.from({ length: table.size }, (_, row) => table.cell(row, column));
  // An actor's order may be partial, so the outcome of a sort can depend on where it starts from.
  const ids = [...new Set(cells)]
    .filter(id => id !== UNBOUND)
    .sort((a, b) => dictionary.compare(a, b))
    .sort(compare);
  const ranks = new Map([[UNBOUND, -1]]);
  for (const [place, id] of ids.entries()) {
    ranks.set(id, place > 0 && compare(ids[place - 1], id) === 0 ? ranks.get(ids[place - 1])! : place);
  }
  return cells.map(id => ranks.get(id)!);
}

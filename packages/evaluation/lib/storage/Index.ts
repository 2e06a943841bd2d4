/** Rows of term ids, one after the other. */
export interface ICells {
  readonly width: number;
  readonly cells: Int32Array;
}

export const NO_ROW = -1;

/** An array of at least this length with the same content. */
export function withRoom(array: Int32Array, length: number): Int32Array {
  if (length <= array.length) {
    return array;
  }
  const larger = new Int32Array(Math.max(length, array.length * 2));
  larger.set(array);
  return larger;
}

/**
 * A hash table over some columns of a table, which maps each key to one row. It is open-addressed and holds row
 * numbers only, so it allocates nothing per row and has no key to build.
 */
export class Index {
  /** A row number plus one; 0 is a free place. */
  private places = new Int32Array(8);
  private keys = 0;

  public constructor(
    private readonly table: ICells,
    private readonly columns: readonly number[],
  ) {}

  /** The row whose key is `terms[slots[0]]`, `terms[slots[1]]` and so on. */
  public get(terms: ArrayLike<number>, slots: readonly number[]): number {
    return this.places[this.placeOf(terms, 0, slots)] - 1;
  }

  /** Makes a row the one for its key, and returns the one that was. */
  public put(row: number): number {
    const place = this.placeOfRow(row);
    const previous = this.places[place] - 1;
    this.places[place] = row + 1;
    if (previous === NO_ROW && ++this.keys * 2 > this.places.length) {
      const old = this.places;
      this.places = new Int32Array(old.length * 2);
      for (const entry of old) {
        if (entry !== 0) {
          this.places[this.placeOfRow(entry - 1)] = entry;
        }
      }
    }
    return previous;
  }

  private placeOfRow(row: number): number {
    return this.placeOf(this.table.cells, row * this.table.width, this.columns);
  }

  /** The place that holds a key, or the free one where it belongs. */
  private placeOf(values: ArrayLike<number>, offset: number, positions: readonly number[]): number {
    const {
      places,
      columns,
      table: { cells, width },
    } = this;
    let hash = 0;
    for (let i = 0; i < positions.length; i++) {
      hash = Math.imul(hash ^ values[offset + positions[i]], 0x9e_37_79_b1);
      hash ^= hash >>> 15;
    }
    const mask = places.length - 1;
    for (let place = hash & mask; ; place = (place + 1) & mask) {
      if (places[place] === 0) {
        return place;
      }
      const start = (places[place] - 1) * width;
      let i = 0;
      while (i < columns.length && cells[start + columns[i]] === values[offset + positions[i]]) {
        i++;
      }
      if (i === columns.length) {
        return place;
      }
    }
  }
}

import { UNBOUND } from '../solutions';
import { Index, NO_ROW, withRoom } from './Index';
import type { ITableView } from './Table';

/** The rows of a table, chained by the values in some columns, the newest first. */
export class Chains {
  private readonly heads: Index;
  private readonly keySlots: number[];
  /** For each row: the row before it in its chain, and the length of the chain up to it. */
  private links: Int32Array = new Int32Array(0);
  private size = 0;
  /** The chain of the rows that leave a key column unbound, and so may fit any key. */
  private open = NO_ROW;

  public constructor(
    private readonly view: ITableView,
    private readonly columns: number[],
  ) {
    this.heads = new Index(view.table, columns);
    this.keySlots = columns.map(column => view.slots[column]);
  }

  public first(terms: readonly number[]): number {
    const head = this.heads.get(terms, this.keySlots);
    return head === NO_ROW ? this.open : head;
  }

  public next(row: number): number {
    const next = this.links[2 * row];
    return next === NO_ROW && this.open !== NO_ROW && !this.isOpen(row) ? this.open : next;
  }

  public count(terms: readonly number[]): number {
    return this.lengthAt(this.heads.get(terms, this.keySlots)) + this.lengthAt(this.open);
  }

  public growTo(size: number): this {
    this.links = withRoom(this.links, 2 * size);
    for (; this.size < size; this.size++) {
      const row = this.size;
      let previous = this.open;
      if (this.isOpen(row)) {
        this.open = row;
      } else {
        previous = this.heads.put(row);
      }
      this.links[2 * row] = previous;
      this.links[2 * row + 1] = this.lengthAt(previous) + 1;
    }
    return this;
  }

  private lengthAt(row: number): number {
    return row === NO_ROW ? 0 : this.links[2 * row + 1];
  }

  private isOpen(row: number): boolean {
    for (const column of this.columns) {
      if (this.view.table.cell(row, column) === UNBOUND) {
        return true;
      }
    }
    return false;
  }
}

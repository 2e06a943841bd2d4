import { UNBOUND } from '../solutions';
import { Index, NO_ROW, withRoom } from './Index';
import type { ITableView } from './Table';

/** The rows of a table, chained by the values in some columns, the newest first. */
export class Chains {
  private readonly heads: Index;
  private readonly keySlots: number[];
  /** The key columns that a row can leave unbound. Such a row is open: it fits any value there. */
  private readonly uncertain: number[];
  /** The chains of the open rows, by the other key columns. */
  private readonly openHeads: Index;
  private readonly certainSlots: number[];
  private hasOpen = false;
  /** For each row: the row before it in its chain, and the length of the chain up to it. */
  private links: Int32Array = new Int32Array(0);
  private size = 0;

  /** @param isSpent Tells the rows to pass over. A row that is spent stays so. */
  public constructor(
    private readonly view: ITableView,
    columns: number[],
    private readonly isSpent?: (row: number) => boolean,
  ) {
    const certain = columns.filter(column => view.certain.includes(view.slots[column]));
    this.uncertain = columns.filter(column => !certain.includes(column));
    this.heads = new Index(view.table, columns);
    this.openHeads = new Index(view.table, certain);
    this.keySlots = columns.map(column => view.slots[column]);
    this.certainSlots = certain.map(column => view.slots[column]);
  }

  public first(terms: readonly number[]): number {
    const row = this.unspent(this.heads.get(terms, this.keySlots));
    return row === NO_ROW ? this.firstOpen(terms) : row;
  }

  public next(row: number, terms: readonly number[]): number {
    const next = this.unspent(this.links[2 * row]);
    return next === NO_ROW && this.hasOpen && !this.isOpen(row) ? this.firstOpen(terms) : next;
  }

  /** It may count rows that are spent, unless all are. */
  public count(terms: readonly number[]): number {
    return this.lengthAt(this.unspent(this.heads.get(terms, this.keySlots))) + this.lengthAt(this.firstOpen(terms));
  }

  public growTo(size: number): this {
    if (this.size < size) {
      this.links = withRoom(this.links, 2 * size);
    }
    for (; this.size < size; this.size++) {
      const row = this.size;
      const isOpen = this.isOpen(row);
      const previous = (isOpen ? this.openHeads : this.heads).put(row);
      this.hasOpen ||= isOpen;
      this.links[2 * row] = previous;
      this.links[2 * row + 1] = this.lengthAt(previous) + 1;
    }
    return this;
  }

  private firstOpen(terms: readonly number[]): number {
    return this.hasOpen ? this.unspent(this.openHeads.get(terms, this.certainSlots)) : NO_ROW;
  }

  /** This row or the next that is not spent. Those in between are linked to it, so that they are passed only once. */
  private unspent(start: number): number {
    const { isSpent, links } = this;
    if (!isSpent) {
      return start;
    }
    let found = start;
    while (found !== NO_ROW && isSpent(found)) {
      found = links[2 * found];
    }
    for (let row = start; row !== found;) {
      const next = links[2 * row];
      links[2 * row] = found;
      row = next;
    }
    return found;
  }

  private lengthAt(row: number): number {
    return row === NO_ROW ? 0 : this.links[2 * row + 1];
  }

  private isOpen(row: number): boolean {
    for (let at = 0; at < this.uncertain.length; at++) {
      if (this.view.table.cell(row, this.uncertain[at]) === UNBOUND) {
        return true;
      }
    }
    return false;
  }
}

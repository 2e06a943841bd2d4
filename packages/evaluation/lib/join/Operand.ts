import type { IOperand, Path } from '@mapless/model';
import { UNBOUND } from '../solutions';
import { Chains } from '../storage/Chains';
import { NO_ROW } from '../storage/Index';
import type { ITableView, Table } from '../storage/Table';

export interface IJoinInput extends ITableView, IOperand {
  /** The name of each slot. */
  readonly variables: readonly string[];
  /** Set if `pattern` only stands for the ends of this path. */
  readonly path?: Path;
  /** Whether the table follows the query-local dataset, and so is complete only when the walk is over. */
  readonly live: boolean;
}

/** Columns beyond these are compared but not hashed, so that a set of key columns fits in a small integer. */
const KEY_COLUMNS = 30;

/** One side of a join: a table, how much of it the join has taken in, and the hash tables over that much. */
export class Operand {
  /** Probes see the rows below this number. */
  public visible = 0;
  public readonly table: Table;
  public readonly slots: readonly number[];
  private readonly certainColumns: number;
  private readonly chains = new Map<number, Chains>();

  public constructor(private readonly view: ITableView) {
    this.table = view.table;
    this.slots = view.slots;
    this.certainColumns = view.slots
      .slice(0, KEY_COLUMNS)
      .reduce((mask, slot, column) => (view.certain.includes(slot) ? mask | (1 << column) : mask), 0);
  }

  /** The columns whose slots a partial solution binds, as a bit mask. */
  public boundColumns(terms: readonly number[]): number {
    const { slots } = this;
    let mask = 0;
    for (let column = Math.min(slots.length, KEY_COLUMNS) - 1; column >= 0; column--) {
      if (terms[slots[column]] !== UNBOUND) {
        mask |= 1 << column;
      }
    }
    return mask;
  }

  /** The hash table that suits a partial solution. It is built when it is first needed. */
  public chainsFor(terms: readonly number[]): Chains {
    const bound = this.boundColumns(terms);
    const mask = bound & this.certainColumns || bound;
    let chains = this.chains.get(mask);
    if (!chains) {
      const columns = [...this.slots.keys()].filter(column => column < KEY_COLUMNS && mask & (1 << column));
      this.chains.set(mask, (chains = new Chains(this.view, columns)));
    }
    return chains.growTo(this.visible);
  }

  /**
   * Merges a row into a partial solution, and tells whether the two are compatible.
   * @param trail Receives the slots that this call binds, compatible or not, so that the caller can undo them.
   */
  public bind(row: number, terms: number[], trail: number[]): boolean {
    const {
      slots,
      table: { cells, width },
    } = this;
    for (let column = 0; column < width; column++) {
      const value = cells[row * width + column];
      const slot = slots[column];
      if (value !== UNBOUND && terms[slot] !== value) {
        if (terms[slot] !== UNBOUND) {
          return false;
        }
        terms[slot] = value;
        trail.push(slot);
      }
    }
    return true;
  }

  /** The visible rows that may fit a partial solution, the oldest first. */
  public candidates(terms: readonly number[]): number[] {
    const chains = this.chainsFor(terms);
    const rows: number[] = [];
    for (let row = chains.first(terms); row !== NO_ROW; row = chains.next(row)) {
      rows.push(row);
    }
    return rows.reverse();
  }
}

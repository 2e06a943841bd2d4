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

/** Values of a slot for which no further solution is wanted, because one was enough. More are added as a join runs. */
export interface ISettled {
  readonly slot: number;
  readonly values: { has(value: number): boolean };
}

/** Optional columns can be bound in very many combinations. Beyond these, a hash table goes by certain columns only. */
const MAX_HASH_TABLES = 8;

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
  private readonly isSpent?: (row: number) => boolean;
  private firstUnspent = 0;

  public constructor(
    private readonly view: ITableView,
    settled?: ISettled,
  ) {
    if (settled && view.slots.includes(settled.slot)) {
      const column = view.slots.indexOf(settled.slot);
      this.isSpent = row => settled.values.has(view.table.cell(row, column));
    }
    this.table = view.table;
    this.slots = view.slots;
    this.certainColumns = view.slots
      .slice(0, KEY_COLUMNS)
      .reduce((mask, slot, column) => (view.certain.includes(slot) ? mask | (1 << column) : mask), 0);
  }

  /** Whether any visible row can still be part of a solution that is wanted. */
  public hasRows(): boolean {
    while (this.isSpent && this.firstUnspent < this.visible && this.isSpent(this.firstUnspent)) {
      this.firstUnspent++;
    }
    return this.firstUnspent < this.visible;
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
    let mask = this.boundColumns(terms);
    let chains = this.chains.get(mask);
    if (!chains && this.chains.size >= MAX_HASH_TABLES) {
      mask = mask & this.certainColumns || mask & -mask;
      chains = this.chains.get(mask);
    }
    if (!chains) {
      const columns = [...this.slots.keys()].filter(column => column < KEY_COLUMNS && mask & (1 << column));
      this.chains.set(mask, (chains = new Chains(this.view, columns, this.isSpent)));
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
    for (let row = chains.first(terms); row !== NO_ROW; row = chains.next(row, terms)) {
      rows.push(row);
    }
    return rows.reverse();
  }
}

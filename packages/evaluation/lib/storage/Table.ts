import type { Provenance, Solutions } from '../solutions';
import { WAIT } from '../solutions';
import { Index, NO_ROW, withRoom } from './Index';

/** A table whose columns stand for slots. */
export interface ITableView {
  readonly table: Table;
  readonly slots: readonly number[];
  /** The slots that every row binds. */
  readonly certain: readonly number[];
}

/** Moves on whenever something may have changed that an operator waits for. */
export interface IClock {
  now: number;
}

interface ISource {
  solutions: Solutions;
  slots: readonly number[];
  /** It has no more solutions than the data has triples. */
  linear: boolean;
  clock: IClock;
}

/** An append-only table of term ids. Each reader keeps its own position, so any number can share one. */
export class Table {
  public cells: Int32Array = new Int32Array(0);
  public size = 0;
  /** No row will be added. */
  public complete = false;
  private readonly provenance: Provenance[] = [];
  private readonly unique?: Index;
  private source?: ISource;
  private waitingSince = -1;

  /** @param kind A `set` keeps the first of equal rows. */
  public constructor(
    public readonly width: number,
    kind: 'bag' | 'set',
  ) {
    if (kind === 'set') {
      this.unique = new Index(
        this,
        Array.from({ length: width }, (_, column) => column),
      );
    }
  }

  /** Whether it costs no more to read it to its end than it did to read the data. */
  public get isLinear(): boolean {
    return this.source?.linear ?? true;
  }

  /** About how much memory it takes, with its hash tables. */
  public get bytes(): number {
    return this.cells.byteLength + this.size * 16;
  }

  /** Takes its rows from a stream, which is read only as far as the table is. */
  public fedBy(source: ISource): this {
    this.source = source;
    return this;
  }

  /** Appends the terms in these slots, and returns the number of the row that holds them. */
  public add(terms: ArrayLike<number>, slots: readonly number[], provenance?: Provenance): number {
    const known = this.unique?.get(terms, slots) ?? NO_ROW;
    if (known !== NO_ROW) {
      return known;
    }
    const row = this.size++;
    const start = row * this.width;
    this.cells = withRoom(this.cells, start + this.width);
    for (let column = 0; column < this.width; column++) {
      this.cells[start + column] = terms[slots[column]];
    }
    if (provenance !== undefined) {
      this.provenance[row] = provenance;
    }
    this.unique?.put(row);
    return row;
  }

  /** Like `add`, but tells whether the row is new. */
  public insert(terms: ArrayLike<number>, slots: readonly number[], provenance?: Provenance): boolean {
    const { size } = this;
    return this.add(terms, slots, provenance) === size;
  }

  /** Whether there is a row of this number by now. */
  public has(row: number): boolean {
    // A table can have several readers. Were each to ask the source again, a wait would take exponential time.
    while (row >= this.size && this.source && this.waitingSince !== this.source.clock.now) {
      const { done, value } = this.source.solutions.next();
      if (done) {
        this.complete = true;
        this.source = undefined;
      } else if (value === WAIT) {
        this.waitingSince = this.source.clock.now;
      } else {
        this.add(value.terms, this.source.slots, value.provenance);
      }
    }
    return row < this.size;
  }

  /** Takes in all that the source has for now, and tells whether that completes the table. */
  public drain(): boolean {
    this.has(Infinity);
    return this.complete;
  }

  public cell(row: number, column: number): number {
    return this.cells[row * this.width + column];
  }

  /** Writes a row into these slots. */
  public read(row: number, terms: number[], slots: readonly number[]): number[] {
    for (let column = 0; column < slots.length; column++) {
      terms[slots[column]] = this.cell(row, column);
    }
    return terms;
  }

  public provenanceOf(row: number): Provenance {
    return this.provenance[row];
  }
}

import type { JsonTerm } from '@mapless/endpoint/internal/portable';
import type { Result } from '@mapless/expressions/internal';
import type { Run } from './Run';
import type * as TermOrder from './termOrder';
import { shortText, textOf } from './terms';

type Direction = 'ascending' | 'descending' | 'none';

/** Which rows of a run the table shows, and in what order. It keeps up as rows arrive. */
export class RowOrder {
  private words: string[] = [];
  private column = -1;
  private direction: Direction = 'none';
  private kept: number[] = [];
  private keys: Result[] = [];
  private termOrder?: typeof TermOrder;
  /** How many of the run's rows have been looked at. */
  private taken = 0;
  private listed?: Run['listed'];

  public constructor(private readonly run: Run) {}

  /** Keeps the rows that have each word of the text, in any column and any case. */
  public filterBy(text: string): void {
    this.words = text.toLowerCase().split(/\s+/u).filter(Boolean);
    this.reset();
  }

  /** Each call for one column goes a step on: up, down, and back to the order found. */
  public sortBy(column: number, termOrder: typeof TermOrder): Direction {
    const next = { none: 'ascending', ascending: 'descending', descending: 'none' } as const;
    this.direction = next[column === this.column ? this.direction : 'none'];
    this.column = column;
    this.termOrder = termOrder;
    this.keys = [];
    this.reset();
    return this.direction;
  }

  /** The indexes of the rows to show. */
  public indexes(): readonly number[] {
    if (this.listed !== this.run.listed) {
      this.listed = this.run.listed;
      this.keys = [];
      this.reset();
    }
    const { run, kept, keys, direction, termOrder } = this;
    const before = kept.length;
    for (; this.taken < run.listed.length; this.taken++) {
      const { values } = run.listed[this.taken];
      if (direction !== 'none') {
        keys[this.taken] ??= termOrder!.keyOf(values[this.column]);
      }
      if (this.words.length === 0 || this.hasWords(values)) {
        kept.push(this.taken);
      }
    }
    if (direction !== 'none' && kept.length > before) {
      const sign = direction === 'ascending' ? 1 : -1;
      kept.sort((left, right) => sign * termOrder!.compare(keys[left], keys[right]));
    }
    return kept;
  }

  private reset(): void {
    this.kept = [];
    this.taken = 0;
  }

  private hasWords(values: (JsonTerm | null)[]): boolean {
    const texts = values.map(term => `${textOf(term)} ${shortText(term, this.run)}`);
    const text = texts.join(' ').toLowerCase();
    return this.words.every(word => text.includes(word));
  }
}

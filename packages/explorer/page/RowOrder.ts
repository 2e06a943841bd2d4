import type { JsonTerm } from '@mapless/endpoint/internal/portable';
import type { Run } from './Run';
import { shortText, textOf } from './terms';

const XSD = 'http://www.w3.org/2001/XMLSchema#';
const NUMERIC = /^(?:decimal|double|float|\w*(?:integer|int|long|short|byte))$/iu;
const COLLATOR = new Intl.Collator(undefined, { numeric: true });
const KINDS = ['unbound', 'bnode', 'uri', 'number', 'time', 'literal', 'triple'] as const;

type Direction = 'ascending' | 'descending' | 'none';
type SortKey = [kind: number, value: number | string];

/** Which rows of a run the table shows, and in what order. It keeps up as rows arrive. */
export class RowOrder {
  private words: string[] = [];
  private column = -1;
  private direction: Direction = 'none';
  private kept: number[] = [];
  private keys: SortKey[] = [];
  /** How many of the run's rows have been looked at. */
  private taken = 0;

  public constructor(private readonly run: Run) {}

  /** Keeps the rows that have each word of the text, in any column and any case. */
  public filterBy(text: string): void {
    this.words = text.toLowerCase().split(/\s+/u).filter(Boolean);
    this.reset();
  }

  /** Each call for one column goes a step on: up, down, and back to the order found. */
  public sortBy(column: number): Direction {
    const next = { none: 'ascending', ascending: 'descending', descending: 'none' } as const;
    this.direction = next[column === this.column ? this.direction : 'none'];
    this.column = column;
    this.keys = [];
    this.reset();
    return this.direction;
  }

  /** The indexes of the rows to show. */
  public indexes(): readonly number[] {
    const { run, kept, keys, direction } = this;
    const before = kept.length;
    for (; this.taken < run.rows.length; this.taken++) {
      const { values } = run.rows[this.taken];
      if (direction !== 'none') {
        keys[this.taken] ??= this.keyOf(values[this.column]);
      }
      if (this.words.length === 0 || this.hasWords(values)) {
        kept.push(this.taken);
      }
    }
    if (direction !== 'none' && kept.length > before) {
      const sign = direction === 'ascending' ? 1 : -1;
      kept.sort((left, right) => sign * compare(keys[left], keys[right]));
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

  private keyOf(term: JsonTerm | null): SortKey {
    if (term?.type === 'literal' && term.datatype?.startsWith(XSD)) {
      const type = term.datatype.slice(XSD.length);
      const number = NUMERIC.test(type) ? Number(term.value.replace('INF', 'Infinity')) : NaN;
      if (!Number.isNaN(number)) {
        return [KINDS.indexOf('number'), number];
      }
      const time = type.startsWith('date') ? Date.parse(term.value) : NaN;
      if (!Number.isNaN(time)) {
        return [KINDS.indexOf('time'), time];
      }
    }
    return [KINDS.indexOf(term?.type ?? 'unbound'), shortText(term, this.run)];
  }
}

function compare([leftKind, left]: SortKey, [rightKind, right]: SortKey): number {
  if (leftKind !== rightKind || left === right) {
    return leftKind - rightKind;
  }
  return typeof left === 'number' ? left - (right as number) : COLLATOR.compare(left, right as string);
}

import { formatTerm } from '@mapless/model';
import { printable } from '@mapless/model/lib/internal';
import type * as RDF from '@rdfjs/types';

/** A longer cell sticks out, so that one long text does not widen every row. */
const MAX_WIDTH = 80;

/** Lines up rows that come one by one. A column grows when a later cell needs it to; no cell is ever cut. */
export class Columns {
  public started = false;
  private readonly widths: number[];
  private readonly pending: string[][] = [];

  public constructor(private readonly header: string[]) {
    this.widths = header.map(name => name.length);
  }

  /** Returns how many rows wait to be flushed. */
  public add(row: readonly (RDF.Term | undefined)[]): number {
    const cells = row.map(term => (term ? printable(textOf(term)) : ''));
    cells.forEach(
      ({ length }, column) => (this.widths[column] = Math.max(this.widths[column], Math.min(length, MAX_WIDTH))),
    );
    return this.pending.push(cells);
  }

  /** The text of the waiting rows; the first time, under the header. */
  public flush(): string {
    const head = this.started ? [] : [this.header, this.widths.map(width => '-'.repeat(width))];
    this.started = true;
    const pad = (cell: string, column: number): string => cell.padEnd(this.widths[column]);
    return [...head, ...this.pending.splice(0)].map(cells => `${cells.map(pad).join('  ').trimEnd()}\n`).join('');
  }
}

function textOf(term: RDF.Term): string {
  return term.termType === 'NamedNode' || term.termType === 'Literal' ? term.value : formatTerm(term);
}

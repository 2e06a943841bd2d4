import { formatTerm, printable } from '@mapless/model';
import type * as RDF from '@rdfjs/types';

/** A longer cell sticks out, so that one long text does not widen every row. */
const MAX_WIDTH = 80;

/** Lines up rows that come one by one. A column grows when a later cell needs it to; no cell is ever cut. */
export class PlainTable {
  public started = false;
  private readonly widths: number[];
  /** The row that came last, with its cells. A join gives the same term many times in a row. */
  private last: { row: readonly (RDF.Term | undefined)[]; cells: string[] } = { row: [], cells: [] };
  private pending: string[][] = [];

  public constructor(private readonly header: string[]) {
    this.widths = header.map(name => name.length);
  }

  /** Returns how many rows wait to be flushed. */
  public add(row: readonly (RDF.Term | undefined)[]): number {
    const { widths, last } = this;
    const cells = row.map((term, at) =>
      !term ? '' : term === last.row[at] ? last.cells[at] : printable(textOf(term)),
    );
    this.last = { row, cells };
    for (let column = 0; column < cells.length; column++) {
      widths[column] = Math.max(widths[column], Math.min(cells[column].length, MAX_WIDTH));
    }
    return this.pending.push(cells);
  }

  /** The text of the waiting rows; the first time, under the header. */
  public flush(): string {
    const { widths, pending } = this;
    if (!this.started) {
      pending.unshift(
        this.header,
        widths.map(width => '-'.repeat(width)),
      );
    }
    this.started = true;
    this.pending = [];
    let text = '';
    for (const cells of pending) {
      // No line ends in spaces.
      const last = cells.findLastIndex(cell => cell.trim());
      for (let column = 0; column < last; column++) {
        text += cells[column].padEnd(widths[column]) + '  ';
      }
      text += `${cells[last]?.trimEnd() ?? ''}\n`;
    }
    return text;
  }
}

function textOf(term: RDF.Term): string {
  return term.termType === 'NamedNode' || term.termType === 'Literal' ? term.value : formatTerm(term);
}

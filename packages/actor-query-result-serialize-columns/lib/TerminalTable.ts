import { formatTerm, printable } from '@mapless/model';
import type { ITerminal } from '@mapless/row-text';
import type * as RDF from '@rdfjs/types';
import stringWidth from 'string-width';

const GAP = 2;
/** With less room than this for a column, each row is a list. */
const MIN_WIDTH = 8;

/** Lines up rows for a terminal. A cell that is wider than its column goes on in the next line, so nothing is cut. */
export class TerminalTable {
  public started = false;
  private readonly pending: string[][] = [];
  private widths: number[] = [];
  private isList = false;

  public constructor(
    private readonly header: string[],
    private readonly terminal: ITerminal,
  ) {}

  /** Returns how many rows wait to be flushed. */
  public add(row: readonly (RDF.Term | undefined)[]): number {
    return this.pending.push(row.map(term => (term ? printable(this.textOf(term)) : '')));
  }

  public flush(): string {
    return this.flushBlocks().join('');
  }

  /** The text of the header, which may be empty, and then that of each waiting row. */
  public flushBlocks(): string[] {
    const { header, terminal } = this;
    const rows = this.pending.splice(0);
    const room = terminal.width - GAP * (header.length - 1);
    const wanted = header.map((name, at) => Math.max(1, stringWidth(name), ...rows.map(row => stringWidth(row[at]))));
    const isFirst = !this.started;
    this.started = true;
    this.widths = isFirst ? sharedWidths(wanted, room) : this.widths;
    this.isList ||= isFirst && wanted.some((width, at) => this.widths[at] < Math.min(width, MIN_WIDTH));
    if (this.isList) {
      const label = Math.min(Math.max(...header.map(name => stringWidth(name))), terminal.width >> 1);
      const widths = [label, terminal.width - label - GAP];
      return ['', ...rows.map(row => `${row.map((cell, at) => lines([header[at], cell], widths)).join('')}\n`)];
    }
    // Only the last column can grow later without moving the others.
    const used = this.widths.slice(0, -1).reduce((sum, width) => sum + width, 0);
    const widths = this.widths.map((width, at) => (at === header.length - 1 ? room - used : width));
    const head = isFirst ? [header, this.widths.map(width => '-'.repeat(width))] : [];
    return [head.map(cells => lines(cells, widths)).join(''), ...rows.map(cells => lines(cells, widths))];
  }

  private textOf(term: RDF.Term): string {
    if (term.termType === 'Literal') {
      return term.language
        ? `${term.value}@${term.language}${term.direction ? `--${term.direction}` : ''}`
        : term.value;
    }
    if (term.termType !== 'NamedNode') {
      return formatTerm(term);
    }
    let best: [string, string] | undefined;
    for (const [name, namespace] of this.terminal.prefixes) {
      if (
        namespace.length > (best?.[1].length ?? 0) &&
        term.value.startsWith(namespace) &&
        !/[/#?]/u.test(term.value.slice(namespace.length))
      ) {
        best = [name, namespace];
      }
    }
    return best ? `${best[0]}:${term.value.slice(best[1].length)}` : term.value;
  }
}

/** Narrow columns get what they want, and the others share the rest. */
function sharedWidths(wanted: readonly number[], room: number): number[] {
  const widths = [...wanted];
  const narrowFirst = [...wanted.keys()].sort((one, other) => wanted[one] - wanted[other]);
  for (const [done, at] of narrowFirst.entries()) {
    room -= widths[at] = Math.max(1, Math.min(wanted[at], Math.floor(room / (wanted.length - done))));
  }
  return widths;
}

function lines(cells: readonly string[], widths: readonly number[]): string {
  const pieces = cells.map((cell, at) => wrapped(cell, widths[at]));
  const padded = (text = '', at: number): string =>
    text + ' '.repeat(Math.max(0, widths[at] - stringWidth(text)) + GAP);
  const count = Math.max(1, ...pieces.map(({ length }) => length));
  return Array.from(
    { length: count },
    (_, line) =>
      `${pieces
        .map((piece, at) => padded(piece[line], at))
        .join('')
        .trimEnd()}\n`,
  ).join('');
}

/** Breaks after a space or a slash where there is one in the second half of the line. */
function wrapped(text: string, width: number): string[] {
  const pieces = [''];
  let used = 0;
  for (const sign of stringWidth(text) > width ? text : [text]) {
    const size = stringWidth(sign);
    if (used + size > width && used > 0) {
      const line = pieces.pop()!;
      const after = Math.max(line.lastIndexOf(' '), line.lastIndexOf('/')) + 1;
      pieces.push(...(after > line.length / 2 ? [line.slice(0, after), line.slice(after)] : [line, '']));
      used = stringWidth(pieces.at(-1)!);
    }
    pieces[pieces.length - 1] += sign;
    used += size;
  }
  return pieces;
}

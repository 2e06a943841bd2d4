import { TerminalTable } from '@mapless/actor-query-result-serialize-columns/internal/TerminalTable';
import type { ITerminal } from '@mapless/row-text';
import type { Answer, Row } from './answers';
import { columnsOf, termsOf } from './answers';

export interface IMarkedRow {
  row: Row;
  mark: '+' | '-' | ' ';
}

const COLOURS = { '+': '\u001B[32m', '-': '\u001B[31m' };
const PLAIN = '\u001B[39m';
/** The mark and a space. */
const MARGIN = 2;

/** The rows with their marks. A removed row stands about where it stood among the rows `before`. */
export function markedRows({ rows, added, removed }: Answer, before: readonly Row[]): IMarkedRow[] {
  const [isAdded, isRemoved] = [new Set(added), new Set(removed)];
  const marked: IMarkedRow[] = [];
  let next = 0;
  const takeRow = (): unknown => marked.push({ row: rows[next], mark: isAdded.has(rows[next++]) ? '+' : ' ' });
  for (const row of before) {
    if (isRemoved.has(row)) {
      marked.push({ row, mark: '-' });
      continue;
    }
    while (isAdded.has(rows[next])) {
      takeRow();
    }
    if (next < rows.length) {
      takeRow();
    }
  }
  while (next < rows.length) {
    takeRow();
  }
  return marked;
}

/** The lines of a table of at most `height` lines. Where not all rows fit, the changed ones have the first claim. */
export function markedTable(
  answer: Answer,
  rows: readonly IMarkedRow[],
  terminal: ITerminal,
  height = Infinity,
): { lines: string[]; leftOut: number } {
  const hasChanged = ({ mark }: IMarkedRow): boolean => mark !== ' ';
  if (answer.type === 'boolean') {
    return { lines: [painted(rows.some(hasChanged) ? '+' : ' ', `${answer.rows.length > 0}`, true)], leftOut: 0 };
  }
  const placeOf = (name: string): number =>
    terminal.order.includes(name) ? terminal.order.indexOf(name) : terminal.order.length;
  const columns = columnsOf(answer).sort((one, other) => (answer.type === 'quads' ? 0 : placeOf(one) - placeOf(other)));
  const claiming = [...rows.filter(hasChanged), ...rows.filter(row => !hasChanged(row))].slice(0, height);
  const table = new TerminalTable(columns, { ...terminal, width: terminal.width - MARGIN });
  claiming.forEach(({ row }) => table.add(termsOf(row, columns)));
  const [head, ...blocks] = table.flushBlocks().map(text => text.split('\n').slice(0, -1));
  const shown = new Map<IMarkedRow, string[]>();
  let room = height - head.length;
  for (const [at, block] of blocks.entries()) {
    // The start of the first row is better than an empty table.
    if (block.length > room && at > 0) {
      break;
    }
    shown.set(claiming[at], block.slice(0, Math.max(room, 0)));
    room -= block.length;
  }
  const body = rows.flatMap(row => shown.get(row)?.map((line, at) => painted(row.mark, line, at === 0)) ?? []);
  return { lines: [...head.map(line => painted(' ', line, false)), ...body], leftOut: rows.length - shown.size };
}

function painted(mark: IMarkedRow['mark'], line: string, showsMark: boolean): string {
  const text = `${showsMark ? mark : ' '} ${line}`.trimEnd();
  return mark === ' ' || process.env.NO_COLOR ? text : COLOURS[mark] + text + PLAIN;
}

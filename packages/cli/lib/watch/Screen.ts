import { counted } from '@mapless/model/internal';
import { terminalFor } from '../terminal';
import type { Answer } from './answers';
import type { IMarkedRow } from './markedTable';
import { markedRows, markedTable } from './markedTable';

const ERASE_BELOW = '\u001B[J';
const TOP_LEFT = '\u001B[H';

/** A live answer on a terminal. It is redrawn in place, so the terminal is left as it is however the command ends. */
export class Screen {
  private answer?: Answer;
  private rows: IMarkedRow[] = [];
  /** The latest change of the rows, in words. Its marks stay until the next. */
  private change = '';
  private linesDrawn = 0;

  public constructor(
    private readonly out: NodeJS.WriteStream,
    private readonly query: string,
  ) {
    out.on('resize', this.onResize);
  }

  /** @param before The rows that the answer's `added` and `removed` refer to. Without them, nothing is marked. */
  public show(answer: Answer, before?: Answer['rows']): void {
    const { rows, added, removed } = answer;
    if (before && added.length + removed.length > 0) {
      this.rows = markedRows(answer, before);
      this.change = `${added.length} added and ${removed.length} removed at ${new Date().toTimeString().slice(0, 8)}`;
    } else if (!this.answer || rows.some((row, at) => row !== this.answer!.rows[at])) {
      this.rows = rows.map(row => ({ row, mark: ' ' }));
    }
    this.answer = answer;
    this.draw();
  }

  /** Lets text be written above the table. */
  public above(write: () => void): void {
    this.out.write(this.erasure());
    write();
    this.draw();
  }

  public close(): void {
    this.out.off('resize', this.onResize);
  }

  /** The terminal has broken the lines anew, so it is no longer known where the table starts. */
  private readonly onResize = (): void => {
    if (this.answer) {
      this.linesDrawn = 0;
      this.out.write(TOP_LEFT + ERASE_BELOW);
      this.draw();
    }
  };

  private erasure(): string {
    const lines = this.linesDrawn;
    this.linesDrawn = 0;
    return lines > 0 ? `\r\u001B[${lines}A${ERASE_BELOW}` : '';
  }

  private draw(): void {
    const { answer, out } = this;
    if (!answer) {
      return;
    }
    const [width, height] = [out.columns || 80, out.rows || 24];
    // Two lines are for the state, and one is for the cursor.
    const { lines, leftOut } = markedTable(answer, this.rows, terminalFor(this.query, width), Math.max(height - 3, 1));
    const state = [stateOf(answer, leftOut), this.change].filter(Boolean).map(line => line.slice(0, width));
    const all = [...lines, ...state];
    out.write(`${this.erasure()}${all.join('\n')}\n`);
    this.linesDrawn = all.length;
  }
}

function stateOf({ status, rows, report, type }: Answer, leftOut: number): string {
  const state = report?.complete === false ? `${status}, incomplete` : status;
  const what = type === 'boolean' ? 'the answer' : counted(rows.length, type === 'quads' ? 'triple' : 'row');
  return `${state}: ${what} from ${counted(report?.documents ?? 0, 'document')}${leftOut > 0 ? `, ${leftOut} not shown` : ''}`;
}

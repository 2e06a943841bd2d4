import { UsageError } from '@mapless/model';

const MOST_SHOWN = 60;

/** Words what there is to say about one file. Lines count from 1. */
export class Messages {
  public constructor(
    private readonly file: string,
    private readonly onNotice: (message: string) => void,
  ) {}

  /** @param problem Goes on from the table's name, or from "Line N of the table". */
  public error(problem: string, line?: number): UsageError {
    return new UsageError(this.about(problem, line));
  }

  public notify(news: string, line?: number): void {
    this.onNotice(this.about(news, line));
  }

  /** One notice for all the lines that have the same flaw, if there are any. */
  public notifyOfLines(news: string, lines: readonly number[]): void {
    if (lines.length > 0) {
      this.notify(lines.length > 1 ? `${news} That goes for ${lines.length} lines.` : news, lines[0]);
    }
  }

  private about(text: string, line?: number): string {
    return `${line === undefined ? 'The' : `Line ${line} of the`} table ${this.file} ${text}`;
  }
}

/** The start of a text from the file, in quotation marks. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > MOST_SHOWN ? `${text.slice(0, MOST_SHOWN)}…` : text);
}

export const LINE_BREAK = /\r\n?|\n/gu;

export function lineAt(text: string, position: number): number {
  return text.slice(0, position).split(LINE_BREAK).length;
}

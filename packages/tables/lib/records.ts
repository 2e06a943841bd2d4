import type { Options } from 'csv-parse/sync';
import { CsvError, parse } from 'csv-parse/sync';
import type { Messages } from './Messages';
import { LINE_BREAK } from './Messages';

export interface IRecord {
  cells: string[];
  /** The line on which it starts. A cell can have line breaks. */
  line: number;
}

/** Where and how the cells of a file are written. */
export interface ILayout {
  /** The position and the line at which the header starts. */
  start: number;
  line: number;
  delimiter: string;
  /** The delimiters have spaces beside them, which are no part of the cells. */
  isPadded: boolean;
}

const COMMON: Options = { record_delimiter: ['\r\n', '\n', '\r'], relax_column_count: true };
const QUOTING = 'A cell with a quotation mark has to stand in quotation marks, with each of its own doubled.';

/** The cells of the first record of a text, however badly they are quoted. */
export function firstCellsOf(text: string, delimiter: string): string[] {
  try {
    return parse(text, { ...COMMON, delimiter, relax_quotes: true, to: 1 })[0] ?? [];
  } catch {
    return [];
  }
}

/** The header, and every record after it. */
export function recordsOf(text: string, layout: ILayout, messages: Messages, isLenient = false): IRecord[] {
  const records: IRecord[] = [];
  let { line } = layout;
  const take = (cells: string[]): null => {
    // A lenient parser gives a cell whose quoting is broken with its opening mark.
    if (isLenient && cells.some(cell => /^ *"/u.test(cell))) {
      throw messages.error(`has a quotation mark that is out of place. ${QUOTING}`, line);
    }
    records.push({ cells, line });
    line += cells.reduce((count, cell) => count + (cell.match(LINE_BREAK)?.length ?? 0), 1);
    return null;
  };
  try {
    const { start, delimiter, isPadded } = layout;
    parse(text.slice(start), { ...COMMON, delimiter, trim: isPadded, relax_quotes: isLenient, on_record: take });
  } catch (error) {
    if (!(error instanceof CsvError)) {
      throw error;
    }
    // A mark in the middle of a bare cell, as in `12" disc`, can only be text.
    if (error.code === 'INVALID_OPENING_QUOTE' && !isLenient) {
      return recordsOf(text, layout, messages, true);
    }
    const flaw = error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'is never closed' : 'is out of place';
    throw messages.error(`has a quotation mark that ${flaw}. ${QUOTING}`, line);
  }
  return records;
}

// A table as a spreadsheet saves it. Its cells have no types.
import { foldedName, termOfCell } from '@mapless/parameters/internal';
import { layoutOf } from './layout';
import type { Messages } from './Messages';
import { quoted } from './Messages';
import type { IRecord } from './records';
import { recordsOf } from './records';
import type { Row } from './results';

interface IColumn {
  name: string;
  position: number;
}

/** The word that a row of sums starts with, in a few languages. */
const TOTAL = /^(?:(?:grand |sub)?tota(?:l|ls|le|al)|sum|summe|somme|gesamt)\s*(?::.*)?$/iu;
/** The start of a number, a date or an IRI. */
const DATUM = /^\s*(?:[+-]?[.,]?\d|<?(?:https?|urn):)/iu;
/** A space at either end, a no-break space, or a character without width. */
const UNSEEN = /^\s|\s$|[\u00A0\u00AD\u200B\u202F\u2060\uFEFF]/u;
/** A number with a decimal comma, or with commas between its thousands. */
const WITH_COMMA = /^[+-]?\d[\d.]*,(?:\d{3},)*\d+(?:\.\d+)?$/u;

const isBlank = (cell = ''): boolean => cell.trim() === '';

export function rowsOfSheet(text: string, variables: readonly string[], messages: Messages): Row[] {
  const layout = layoutOf(text, variables, messages);
  const [header, ...others] = recordsOf(text, layout, messages);
  const records = withoutRepeatedHeaders(
    others.filter(({ cells }) => !cells.every(isBlank)),
    header,
    messages,
  );
  checkWidths(records, header, layout.delimiter, messages);
  const columns = columnsOf(header, records, messages);
  noteCaptions(records, messages);
  const names = new Set(variables.map(foldedName));
  for (const column of columns.filter(({ name }) => names.has(foldedName(name)))) {
    noteSpaces(column, records, messages);
    noteCommas(column, records, messages);
  }
  return records.map(
    ({ cells }) =>
      new Map(columns.map(({ name, position }) => [name, cells[position] ? termOfCell(cells[position]) : undefined])),
  );
}

/** Files that were joined have their header more than once. With one column, that cannot be told from a row. */
function withoutRepeatedHeaders(records: IRecord[], header: IRecord, messages: Messages): IRecord[] {
  const isHeader = ({ cells }: IRecord): boolean =>
    header.cells.length > 1 && header.cells.every((name, at) => name.trim() === cells[at]?.trim());
  const lines = records.filter(isHeader).map(({ line }) => line);
  messages.notifyOfLines('repeats the header, and is left out.', lines);
  return records.filter(record => !isHeader(record));
}

function checkWidths(records: readonly IRecord[], header: IRecord, delimiter: string, messages: Messages): void {
  const width = header.cells.length;
  const long = records.find(({ cells }) => !cells.slice(width).every(isBlank));
  if (long) {
    throw messages.error(
      `has ${long.cells.length} cells, and the header ${width}. A cell with ${quoted(delimiter)} in it has to stand in quotation marks.`,
      long.line,
    );
  }
  const named = header.cells.findLastIndex(name => !isBlank(name)) + 1;
  const short = records.filter(({ cells }) => cells.length < named).map(({ line }) => line);
  messages.notifyOfLines('has fewer cells than the header, so its last columns count as empty.', short);
}

/** The columns that have a name or a value. */
function columnsOf(header: IRecord, records: readonly IRecord[], messages: Messages): IColumn[] {
  const names = new Set<string>();
  return header.cells.flatMap((cell, position) => {
    let name = cell.trim().replace(/^[?$](?=.)/u, '');
    if (name === '') {
      const record = records.find(({ cells }) => !isBlank(cells[position]));
      if (!record) {
        return [];
      }
      name = `column${position + 1}`;
      messages.notify(
        `has ${quoted(record.cells[position])} in a column without a name, which becomes ?${name}.`,
        record.line,
      );
    }
    if (names.has(name)) {
      throw messages.error(`has two columns named ${quoted(name)}. Rename one.`, header.line);
    }
    names.add(name);
    return [{ name, position }];
  });
}

/** A row of units under the header, or one of sums at the end, cannot be told from data for sure. */
function noteCaptions(records: readonly IRecord[], messages: Messages): void {
  const [first, ...others] = records;
  if (others.length < 2) {
    return;
  }
  const holdsData = (position: number): boolean => {
    const cells = others.map(record => record.cells[position]).filter(cell => !isBlank(cell));
    return cells.length > 1 && cells.every(cell => DATUM.test(cell));
  };
  if (!first.cells.some(cell => DATUM.test(cell)) && first.cells.some((cell, at) => !isBlank(cell) && holdsData(at))) {
    messages.notify('looks like units or a second header, but counts as a row.', first.line);
  }
  const totals = records.filter(({ cells }) => TOTAL.test(cells.find(cell => !isBlank(cell))!.trim()));
  messages.notifyOfLines(
    'looks like a total, but counts as a row.',
    totals.map(({ line }) => line),
  );
}

/** A spreadsheet does not show every space, but to a pattern each makes another text. */
function noteSpaces({ name, position }: IColumn, records: readonly IRecord[], messages: Messages): void {
  const spaced = records.filter(({ cells }) => {
    const cell = cells[position] ?? '';
    return UNSEEN.test(cell) && termOfCell(cell).termType === 'Literal';
  });
  messages.notifyOfLines(
    `has ${quoted(spaced.at(0)?.cells[position] ?? '')} under ${quoted(name)}, with a space that is hard to see. That is part of the text.`,
    spaced.map(({ line }) => line),
  );
}

/** A cast fails on such a number, and a `FILTER` then drops its row. */
function noteCommas({ name, position }: IColumn, records: readonly IRecord[], messages: Messages): void {
  const numbers = records.filter(({ cells }) => WITH_COMMA.test(cells[position] ?? ''));
  messages.notifyOfLines(
    `has ${quoted(numbers.at(0)?.cells[position] ?? '')} under ${quoted(name)}, which no cast takes for a number. To compute with it, REPLACE its comma first.`,
    numbers.map(({ line }) => line),
  );
}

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
  const names = new Set(variables.map(foldedName));
  columns.filter(({ name }) => names.has(foldedName(name))).forEach(column => noteSpaces(column, records, messages));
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

/** A spreadsheet does not show a space at the end of a cell, but to a pattern that is another text. */
function noteSpaces({ name, position }: IColumn, records: readonly IRecord[], messages: Messages): void {
  const spaced = records.filter(({ cells }) => {
    const cell = cells[position] ?? '';
    return cell !== cell.trim() && termOfCell(cell).termType === 'Literal';
  });
  messages.notifyOfLines(
    `has ${quoted(spaced.at(0)?.cells[position] ?? '')} under ${quoted(name)}. The space around it is part of the text.`,
    spaced.map(({ line }) => line),
  );
}

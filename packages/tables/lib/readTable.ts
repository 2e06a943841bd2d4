import { decode } from './decode';
import { Messages } from './Messages';
import type { Row } from './results';
import { isJson, isSparqlTsv, rowsOfJson, rowsOfSparqlTsv } from './results';
import { rowsOfSheet } from './sheet';

export interface ITableSetup {
  /** What to call the file in a message. */
  name: string;
  /** The query's variables, by which a header is told from a title. */
  variables: readonly string[];
  notify(message: string): void;
}

/** The rows of a spreadsheet's CSV or TSV, or of SPARQL results in JSON or TSV. The content tells which it is. */
export function readTable(bytes: Uint8Array, { name, variables, notify }: ITableSetup): Row[] {
  const messages = new Messages(name, notify);
  // Old Windows tools end a file with Ctrl-Z, and files that were joined can have a second byte-order mark.
  // eslint-disable-next-line no-control-regex -- That is the Ctrl-Z.
  const text = decode(bytes, messages).replaceAll(/^\uFEFF+|\u001A$/gu, '');
  if (text.trim() === '') {
    throw messages.error('is empty. It needs a header, with the names of variables.');
  }
  if (/^\s*(?:<(?:[?!]|(?:html|table|sparql)[\s>])|\{\\rtf)/iu.test(text)) {
    throw messages.error('is XML, HTML or RTF. Save it as CSV, or as SPARQL results in JSON or TSV.');
  }
  if (isJson(text)) {
    return rowsOfJson(text, messages);
  }
  return isSparqlTsv(text) ? rowsOfSparqlTsv(text, messages) : rowsOfSheet(text, variables, messages);
}

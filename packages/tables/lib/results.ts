// The results of an earlier query, whose terms are kept exactly.
import { messageOf } from '@mapless/model';
import { counted } from '@mapless/model/internal';
import { termFromSparql } from '@mapless/parameters/internal';
import type * as RDF from '@rdfjs/types';
import { SparqlJsonParser } from 'sparqljson-parse';
import type { Messages } from './Messages';
import { LINE_BREAK, quoted } from './Messages';

/** It has every column, and `undefined` for an empty cell. */
export type Row = Map<string, RDF.Term | undefined>;

interface IResults {
  head?: { vars?: unknown };
  results?: { bindings?: unknown };
}

const TERM_TYPES = /^(?:uri|bnode|literal|typed-literal|triple)$/u;

export function isJson(text: string): boolean {
  return /^\s*(?:\{\s*["}]|\[\s*(?:["[\]{]|$))/u.test(text);
}

export function rowsOfJson(text: string, messages: Messages): Row[] {
  let json: IResults;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw messages.error(`is JSON that is damaged or cut short: ${messageOf(error)}.`);
  }
  const [names, rows] = [json.head?.vars, json.results?.bindings];
  if (!Array.isArray(names) || !Array.isArray(rows)) {
    throw messages.error('is JSON, but not the SPARQL results of a SELECT. Write those with -t json.');
  }
  const parser = new SparqlJsonParser();
  return rows.map((row: Record<string, { type?: string; value?: unknown }> | null, at) => {
    const terms: Row = new Map(names.map(name => [name, undefined]));
    for (const [name, cell] of Object.entries(row ?? {})) {
      try {
        if (!TERM_TYPES.test(String(cell.type)) || (typeof cell.value === 'string') === (cell.type === 'triple')) {
          throw new Error('it needs a type, such as uri or literal, and a value');
        }
        terms.set(name, parser.parseJsonValue(cell));
      } catch (error) {
        throw messages.error(`has no term for ?${name} in row ${at + 1}: ${messageOf(error)}.`);
      }
    }
    return terms;
  });
}

/** Such a file differs from a spreadsheet's in the `?` before each name of its header. */
export function isSparqlTsv(text: string): boolean {
  return /^\?[^\s,;|]+(?:\t\?[^\s,;|]+)*(?:[\r\n]|$)/u.test(text);
}

export function rowsOfSparqlTsv(text: string, messages: Messages): Row[] {
  const [header, ...lines] = text.split(LINE_BREAK);
  const names = header.split('\t').map(name => name.slice(1));
  if (new Set(names).size < names.length) {
    throw messages.error('names a variable twice.', 1);
  }
  // With one column, an empty line is a row whose variable is unbound.
  const isRow = (line: string, at: number): boolean => line !== '' || (names.length === 1 && at < lines.length - 1);
  return lines.flatMap((line, at) => {
    if (!isRow(line, at)) {
      return [];
    }
    const cells = line.split('\t');
    if (cells.length !== names.length) {
      throw messages.error(`has ${counted(cells.length, 'cell')}, and the header ${names.length}.`, at + 2);
    }
    const terms = cells.map(cell => termFromSparql(cell));
    const wrong = cells.find((cell, column) => cell !== '' && !terms[column]);
    if (wrong !== undefined) {
      throw messages.error(
        `has ${quoted(wrong)}, which is no SPARQL term. A header with ? marks SPARQL results. For plain cells, leave the ? out.`,
        at + 2,
      );
    }
    return [new Map(names.map((name, column) => [name, terms[column]]))];
  });
}

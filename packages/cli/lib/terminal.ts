import { WELL_KNOWN_PREFIXES } from '@mapless/model';
import type { ITerminal } from '@mapless/row-text';

/** An IRI, a string or a comment; a `PREFIX` with its name and IRI; the first word of a `SELECT`; or a variable. */
const TOKEN =
  /PREFIX\s*([^\s:]*):\s*<([^<>\s]*)>|<[^<>\s]*>|("{3}|'{3}|["'])(?:\\.|[^\\])*?\3|#[^\n]*|\bSELECT\s*(?:DISTINCT|REDUCED)?\s*(\*)?|[?$]([\p{L}\p{N}_]+)/gisu;

/** The name of each variable that is written in a query, in that order. */
export function variablesInText(query: string): string[] {
  return [...query.matchAll(TOKEN)].flatMap(token => token[5] ?? []);
}

/** What the format `table` needs to know to show the rows of a query on a terminal. */
export function terminalFor(query: string, width: number): ITerminal {
  const tokens = [...query.matchAll(TOKEN)];
  const declared = new Map(tokens.filter(token => token[2] !== undefined).map(([, name, iri]) => [name, iri]));
  const others = [...WELL_KNOWN_PREFIXES].filter(([name]) => !declared.has(name));
  const selectsAll = tokens.find(([text]) => /^SELECT/iu.test(text))?.[4] !== undefined;
  return {
    width,
    prefixes: new Map([...declared, ...others]),
    order: selectsAll ? variablesInText(query) : [],
  };
}

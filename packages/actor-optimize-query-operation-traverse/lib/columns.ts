import { optionError } from '@mapless/model';

/** The names of a row's columns: the query's variables, and the one that the option `provenance` adds. */
export function columnsOf(variables: string[], provenance: string | undefined, isSelect: boolean): string[] {
  if (provenance === undefined) {
    return variables;
  }
  const name = provenance.replace(/^[?$]/u, '');
  if (!/^[\p{L}\p{N}_]+$/u.test(name)) {
    throw optionError('provenance', `takes a name for its column, such as sources, not ${JSON.stringify(provenance)}.`);
  }
  if (!isSelect) {
    throw optionError('provenance', 'adds a column, so it needs a SELECT query.');
  }
  if (variables.includes(name)) {
    throw optionError('provenance', `needs a new name for its column: the query selects ?${name} already.`);
  }
  return [...variables, name];
}

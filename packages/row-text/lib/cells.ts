import type * as RDF from '@rdfjs/types';

/** A join gives the same term many times in a row, so a column keeps the text of its last one. */
function keepingLast(textOf: (term: RDF.Term) => string): (term?: RDF.Term) => string {
  let last: RDF.Term | undefined;
  let text = '';
  return term => {
    if (term !== last) {
      last = term;
      text = term ? textOf(term) : '';
    }
    return text;
  };
}

/** Writes a cell for each variable. That of an unbound one is empty. */
export function cellsOf(
  names: readonly string[],
  separator: string,
  textOf: (term: RDF.Term) => string,
): (row: RDF.Bindings) => string {
  const columns = names.map(() => keepingLast(textOf));
  return row => {
    let text = '';
    for (let at = 0; at < columns.length; at++) {
      text += (at > 0 ? separator : '') + columns[at](row.get(names[at]));
    }
    return text;
  };
}

/**
 * Writes an entry for each variable that is bound.
 * @param writerOf Is called once for each variable.
 */
export function entriesOf(
  names: readonly string[],
  separator: string,
  writerOf: (name: string) => (term: RDF.Term) => string,
): (row: RDF.Bindings) => string {
  const columns = names.map(name => keepingLast(writerOf(name)));
  return row => {
    let text = '';
    for (let at = 0; at < columns.length; at++) {
      const entry = columns[at](row.get(names[at]));
      text += text && entry ? separator + entry : entry;
    }
    return text;
  };
}

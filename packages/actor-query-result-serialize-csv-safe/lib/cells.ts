import type * as RDF from '@rdfjs/types';

const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/iu;

/** The start of a formula: in a cell, or in what becomes one where a spreadsheet splits at semicolons or tabs. */
const FORMULA = /(^|[;\t\r\n])(?=[ "]*[=+\-@＝＋－＠])/gu;

/** A term as in SPARQL's CSV results, with an apostrophe before anything that a spreadsheet would compute. */
export function cellOf(term?: RDF.Term): string {
  const text = term ? textOf(term) : '';
  const inert = NUMBER.test(text) ? text : text.replaceAll(FORMULA, "$1'");
  return /[",;\t\r\n]/u.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

function textOf(term: RDF.Term): string {
  if (term.termType === 'Quad') {
    const parts = [term.subject, term.predicate, term.object];
    return `<<( ${parts.map(part => (part.termType === 'Literal' ? JSON.stringify(part.value) : textOf(part))).join(' ')} )>>`;
  }
  return term.termType === 'BlankNode' ? `_:${term.value}` : term.value;
}

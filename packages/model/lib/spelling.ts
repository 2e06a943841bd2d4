// How a literal was written. To RDF, `"a"@en-GB` is `"a"@en-gb` and `false` is `"false"^^xsd:boolean`, but some servers
// find a term only as it was spelt. A spelling is a hidden property, so it changes no comparison and no row.
import type * as RDF from '@rdfjs/types';
import { formatTerm } from './patterns';

// Registered symbols, since the command and a user's actor can each have a copy of this package.
const TAG = Symbol.for('@mapless/language-tag');
const BARE = Symbol.for('@mapless/bare');

/** Notes how the language tag of a new literal was written. */
export function withTagSpelt<T extends RDF.Literal>(literal: T, tag: string): T {
  return tag === literal.language ? literal : Object.defineProperty(literal, TAG, { value: tag });
}

/** The language tag of a literal, in the case in which it was written. */
export function tagAsSpelt(literal: RDF.Literal): string {
  return (literal as { [TAG]?: string })[TAG] ?? literal.language;
}

/** Marks a new datatype term as that of numbers or booleans which were written without quotation marks. */
export function asBareDatatype<T extends RDF.NamedNode>(datatype: T): T {
  return Object.defineProperty(datatype, BARE, { value: true });
}

/** A term in the syntax of Turtle and SPARQL, as its document or its query spelt it: `false`, `4.50`, `"a"@en-GB`. */
export function spellTerm(term: RDF.Term): string {
  if (term.termType === 'Quad') {
    return `<<( ${spellTriple(term)} )>>`;
  }
  if (term.termType !== 'Literal') {
    return formatTerm(term);
  }
  if (BARE in term.datatype) {
    return term.value;
  }
  const direction = term.direction ? `--${term.direction}` : '';
  const text = term.language ? `${JSON.stringify(term.value)}@${tagAsSpelt(term)}${direction}` : formatTerm(term);
  // SPARQL 1.1 replaces `\u` sequences before it parses, so no backslash of the text may start one.
  return text.replaceAll(/\\\\([uU])?/gu, (all, letter?: string) =>
    letter ? `\\\\\\u00${letter.charCodeAt(0).toString(16)}` : all,
  );
}

/** The three terms of a triple as they were spelt, without a final dot. */
export function spellTriple({ subject, predicate, object }: RDF.BaseQuad): string {
  return `${spellTerm(subject)} ${spellTerm(predicate)} ${spellTerm(object)}`;
}

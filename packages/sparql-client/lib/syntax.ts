import { isLegalLanguage } from '@mapless/look-up/internal';
import { spellTerm, XSD } from '@mapless/model';
import { isLegalIri } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';

/** Whether a server can hold a term. It has none of our blank nodes, and nothing that SPARQL cannot write. */
export function isSendable(term: RDF.Term): boolean {
  switch (term.termType) {
    case 'NamedNode':
      return isLegalIri(term.value);
    case 'Literal':
      return (
        term.value.isWellFormed() &&
        (term.language
          ? isLegalLanguage(term.language) && /^(?:ltr|rtl|)$/u.test(term.direction ?? '')
          : isSendable(term.datatype))
      );
    case 'Quad':
      return term.subject.termType === 'NamedNode' && [term.subject, term.predicate, term.object].every(isSendable);
    default:
      return false;
  }
}

export function isString(term: RDF.Term): boolean {
  return term.termType === 'Literal' && term.datatype.value === `${XSD}string`;
}

/** @param twice Whether a string is also written with its datatype. */
export function valuesClause(variable: string, terms: readonly RDF.Term[], twice: boolean): string {
  const spelt = terms.map(term =>
    twice && isString(term) ? `${spellTerm(term)} ${spellTerm(term)}^^<${XSD}string>` : spellTerm(term),
  );
  return `VALUES ?${variable} { ${spelt.join(' ')} }`;
}

import type { IPattern, Values } from '@mapless/model';
import { RDF_TYPE, XSD } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { nearMiss, sentenceOn } from './likeness';

/** The pattern with its ends swapped, if a user may have meant that. Nobody mistakes a class for its instance. */
export function reversalOf(pattern: IPattern): IPattern | undefined {
  const { subject, predicate, object } = pattern;
  return predicate.value === RDF_TYPE ? undefined : { ...pattern, subject: object, object: subject };
}

/** Why a condition with these constants may have failed for these values. */
export function adviceOn(
  constants: readonly RDF.Term[],
  names: readonly string[],
  rows: readonly Values[],
): string | undefined {
  const unbound = names.find((_, at) => rows.every(row => !row[at]));
  const values = rows.flat().filter(term => term !== undefined);
  const typeOf = (term: RDF.Term): string =>
    term.termType === 'Literal' ? term.datatype.value.replace(XSD, 'xsd:') : '';
  const typed = constants.find(term => /^xsd:(?!string|boolean)/u.test(typeOf(term)));
  const miss = nearMiss(constants, values);
  if (unbound) {
    return `No solution binds ?${unbound}: check its spelling, and that the FILTER stands in the same group.`;
  }
  const text = typed && names.find((_, at) => rows.every(row => row[at] && typeOf(row[at]) === 'xsd:string'));
  if (text) {
    return `That is a string, and it is compared with an ${typeOf(typed)}. Try ${typeOf(typed) === 'xsd:integer' ? 'xsd:decimal' : typeOf(typed)}(?${text}).`;
  }
  return miss && sentenceOn(miss);
}

import type { Values } from '@mapless/model';
import { XSD } from '@mapless/model/lib/internal';
import type * as RDF from '@rdfjs/types';
import { nearMiss, sentenceOn } from './likeness';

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

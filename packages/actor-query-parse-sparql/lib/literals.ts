import { asBareDatatype, withTagSpelt } from '@mapless/model';
import { translateTerm12 } from '@traqula/algebra-transformations-1-2';

/** A string in any kind of quotation marks, and then its language tag, which is the last group. */
const TAGGED = /("{3}|'{3}|["'])(?:[^\\]|\\.)*?\1(?:\s|#[^\r\n]*)*@([A-Za-z]+(?:-[A-Za-z\d]+)*)/sy;

/** Traqula's translation of a term, which also notes how a literal was spelt in the text of the query. */
export function translateTermIn(text: string): typeof translateTerm12 {
  return {
    name: 'translateTerm',
    fun: rules => (context, syntax) => {
      const term = translateTerm12.fun(rules)(context, syntax);
      if (term.termType !== 'Literal' || syntax.loc.sourceLocationType !== 'source') {
        return term;
      }
      const { start } = syntax.loc;
      if (term.language) {
        TAGGED.lastIndex = start;
        return withTagSpelt(term, TAGGED.exec(text)?.[2] ?? term.language);
      }
      const { dataFactory } = context;
      return `"'`.includes(text[start])
        ? term
        : dataFactory.literal(term.value, asBareDatatype(dataFactory.namedNode(term.datatype.value)));
    },
  };
}

import { XSD } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { JsonTerm } from './wire';

export function jsonOf(term: RDF.Term | undefined): JsonTerm | null {
  if (!term) {
    return null;
  }
  switch (term.termType) {
    case 'Literal': {
      const { value, language, direction, datatype } = term;
      return language
        ? { type: 'literal', value, 'xml:lang': language, 'its:dir': direction || undefined }
        : { type: 'literal', value, datatype: datatype.value === `${XSD}string` ? undefined : datatype.value };
    }
    case 'Quad':
      return {
        type: 'triple',
        value: { subject: jsonOf(term.subject)!, predicate: jsonOf(term.predicate)!, object: jsonOf(term.object)! },
      };
    default:
      return { type: term.termType === 'BlankNode' ? 'bnode' : 'uri', value: term.value };
  }
}

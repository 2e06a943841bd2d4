// The order of ORDER BY. The engine's values are large, so the page loads this with the first run.
import type { JsonTerm } from '@mapless/endpoint/internal/portable';
import type { Result } from '@mapless/expressions/internal';
import { valueOf } from '@mapless/expressions/internal';
import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'rdf-data-factory';

export { orderValues as compare } from '@mapless/expressions/internal';

const DF = new DataFactory<RDF.BaseQuad>();

export function keyOf(term: JsonTerm | null): Result {
  return term ? valueOf(termOf(term)) : undefined;
}

function termOf(term: JsonTerm): RDF.Term {
  switch (term.type) {
    case 'triple':
      return DF.quad(termOf(term.value.subject), termOf(term.value.predicate), termOf(term.value.object));
    case 'literal': {
      const { value, datatype, 'xml:lang': language, 'its:dir': direction } = term;
      return language
        ? DF.literal(value, { language, direction: direction as RDF.Literal['direction'] })
        : DF.literal(value, datatype ? DF.namedNode(datatype) : undefined);
    }
    default:
      return term.type === 'uri' ? DF.namedNode(term.value) : DF.blankNode(term.value);
  }
}

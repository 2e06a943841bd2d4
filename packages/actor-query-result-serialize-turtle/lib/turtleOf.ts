import type { IQueryOperationResultQuads } from '@comunica/types';
import { textOfRows } from '@mapless/row-text';
import type * as RDF from '@rdfjs/types';
import * as N3 from 'n3';

/** N3.js writes an instance of this class as the text that it is made from. Its types lack the class. */
const { Term: Verbatim } = N3 as unknown as { Term: new (text: string) => RDF.NamedNode };

export function turtleOf(
  quads: IQueryOperationResultQuads['quadStream'],
  format: string,
  prefixes: Record<string, string>,
): NodeJS.ReadableStream {
  /** N3.js would write an IRI such as `<geo:48.2>` without its brackets if `geo:` is a prefix, which makes it another IRI. */
  function guarded<T extends RDF.Term>(term: T): T {
    switch (term.termType) {
      case 'NamedNode':
        return Object.hasOwn(prefixes, term.value.slice(0, term.value.indexOf(':')))
          ? (new Verbatim(`<${term.value}>`) as T)
          : term;
      case 'Literal': {
        const datatype = guarded(term.datatype);
        return datatype === term.datatype ? term : Object.create(term, { datatype: { value: datatype } });
      }
      case 'Quad': {
        const parts = [term.subject, term.predicate, term.object, term.graph].map(guarded);
        return N3.DataFactory.quad(
          ...(parts as [RDF.Quad_Subject, RDF.Quad_Predicate, RDF.Quad_Object, RDF.Quad_Graph]),
        ) as RDF.Term as T;
      }
      default:
        return term;
    }
  }

  let text = '';
  const writer = new N3.Writer({ write: (chunk: string) => (text += chunk) }, { format, prefixes, end: false });
  const written = (): string => {
    const chunk = text;
    text = '';
    return chunk;
  };
  return textOfRows(quads, {
    head: written(),
    row: quad => (writer.addQuad(guarded(quad)), written()),
    get foot() {
      return (writer.end(), written());
    },
  });
}

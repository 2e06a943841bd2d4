import { documentUrl } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'rdf-data-factory';

const DF = new DataFactory();

/** The labels of the blank nodes in a term or a triple. */
export function blankNodesOf(term: RDF.Term): string[] {
  if (term.termType === 'Quad') {
    return [term.subject, term.object].flatMap(blankNodesOf);
  }
  return term.termType === 'BlankNode' ? [term.value] : [];
}

/** A quad with other terms, also inside its triple terms. */
export function mapTerms(quad: RDF.BaseQuad, map: (term: RDF.Term) => RDF.Term): RDF.Quad {
  const parts = [quad.subject, quad.predicate, quad.object, quad.graph].map(part =>
    part.termType === 'Quad' ? mapTerms(part, map) : map(part),
  );
  return DF.quad(...(parts as Parameters<typeof DF.quad>));
}

export function relabelled(quad: RDF.Quad, labelOf: (label: string) => string): RDF.Quad {
  return mapTerms(quad, term => (term.termType === 'BlankNode' ? DF.blankNode(labelOf(term.value)) : term));
}

export function withoutGraph({ subject, predicate, object }: RDF.Quad): RDF.Quad {
  return DF.quad(subject, predicate, object);
}

/** The documents of those terms that are HTTP IRIs, each once. */
export function urlsOf(terms: readonly RDF.Term[]): string[] {
  return [...new Set(terms.flatMap(({ termType, value }) => (termType === 'NamedNode' && documentUrl(value)) || []))];
}

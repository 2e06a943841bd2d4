import type { Bindings } from '@comunica/types';
import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'rdf-data-factory';
import { mapTerms } from './Copy';

const DF = new DataFactory();

function isLegal({ subject, predicate, object, graph }: RDF.BaseQuad): boolean {
  return (
    (subject.termType === 'NamedNode' || subject.termType === 'BlankNode') &&
    predicate.termType === 'NamedNode' &&
    (object.termType === 'Quad' ? isLegal(object) : object.termType !== 'Variable') &&
    (graph.termType === 'NamedNode' || graph.termType === 'DefaultGraph')
  );
}

/**
 * The quads of a template for each solution, without those that are unbound or illegal (SPARQL 1.1 Update, 3.1.3).
 * @param label Starts the labels of the template's blank nodes, which are new in each solution.
 */
export function instantiate(
  template: readonly RDF.BaseQuad[],
  solutions: readonly (Bindings | undefined)[],
  label: string,
): RDF.Quad[] {
  return solutions.flatMap((solution, at) => {
    const fill = (term: RDF.Term): RDF.Term =>
      term.termType === 'Variable'
        ? (solution?.get(term) ?? term)
        : term.termType === 'BlankNode'
          ? DF.blankNode(`${label}_${at}_${term.value}`)
          : term;
    return template
      .map(
        ({ subject, predicate, object, graph }) =>
          mapTerms(DF.quad(...([subject, predicate, object, graph] as Parameters<typeof DF.quad>)), fill) as RDF.Quad,
      )
      .filter(isLegal);
  });
}

export function withoutGraph({ subject, predicate, object }: RDF.Quad): RDF.Quad {
  return DF.quad(subject, predicate, object);
}

import type { Bindings } from '@comunica/types';
import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'rdf-data-factory';
import { mapTerms } from '../terms';

const DF = new DataFactory();

/**
 * The quads of a template for each solution, without those that are unbound or illegal (SPARQL 1.1 Update, 3.1.3).
 * @param prefix Starts the labels of the template's blank nodes, which are new in each solution.
 * @param spell Gives the term to use for the value of a variable.
 */
export function instantiate(
  template: readonly RDF.BaseQuad[],
  solutions: readonly (Bindings | undefined)[],
  prefix: string,
  spell: (value: RDF.Term) => RDF.Term = value => value,
): RDF.Quad[] {
  return solutions.flatMap((solution, at) => {
    const fill = (term: RDF.Term): RDF.Term => {
      if (term.termType === 'Variable') {
        return spell(solution?.get(term) ?? term);
      }
      return term.termType === 'BlankNode' ? DF.blankNode(`${prefix}_${at}_${term.value}`) : term;
    };
    return template.map(pattern => mapTerms(pattern, fill)).filter(isLegal);
  });
}

function isLegal({ subject, predicate, object, graph }: RDF.BaseQuad): boolean {
  return (
    (subject.termType === 'NamedNode' || subject.termType === 'BlankNode') &&
    predicate.termType === 'NamedNode' &&
    (object.termType === 'Quad' ? isLegal(object) : object.termType !== 'Variable') &&
    (graph.termType === 'NamedNode' || graph.termType === 'DefaultGraph')
  );
}

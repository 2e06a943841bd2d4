import { formatTerm, UsageError } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { Node } from './algebra';
import { partsOf, variablesIn } from './algebra';

export interface IGivenVariable {
  name: string;
  terms: readonly (RDF.Term | undefined)[];
  /** How to give an IRI. */
  advice: string;
}

/**
 * Looks for a literal where only an IRI will do, which is most often a URL that was given as text. In a pattern that
 * is legal, and gets a notice. In an update's template, after `GRAPH` or after `SERVICE`, it is an error.
 */
export function checkPlaces(root: Node, given: readonly IGivenVariable[], notify: (message: string) => void): void {
  const parts = partsOf(root);
  const strict = variablesIn(
    parts.map(({ type, name, insert = [], delete: deleted = [] }) =>
      type === 'graph' || type === 'service' ? name : [...deleted, ...insert].map(placesOfIris),
    ),
  );
  const lax = variablesIn(parts.map(part => (part.type === 'pattern' ? placesOfIris(part) : part.terms)));
  for (const { name, terms, advice } of given.filter(variable => strict.has(variable.name) || lax.has(variable.name))) {
    const [first, ...others] = terms.filter(term => term?.termType === 'Literal');
    if (first) {
      const more = others.length > 0 ? ` and ${others.length} more` : '';
      const message = `?${name} stands in the place of an IRI, but is given the literal ${formatTerm(first)}${more}. ${advice}`;
      if (strict.has(name)) {
        throw new UsageError(message);
      }
      notify(message);
    }
  }
}

function placesOfIris({ subject, predicate, graph }: Node): RDF.Term[] {
  return [subject, predicate, graph].filter(({ termType }) => termType === 'Variable');
}

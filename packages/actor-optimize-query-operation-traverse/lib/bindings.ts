import type { Bindings } from '@comunica/types';
import type { BindingsFactory } from '@comunica/utils-bindings-factory';
import type { Values } from '@mapless/model';
import type * as RDF from '@rdfjs/types';

/** Makes bindings from one value for each of these variables. It runs for every row, hence the plain loop. */
export function binder(factory: BindingsFactory, variables: readonly RDF.Variable[]): (values: Values) => Bindings {
  return values => {
    const entries: [RDF.Variable, RDF.Term][] = [];
    for (let at = 0; at < values.length; at++) {
      const term = values[at];
      if (term) {
        entries.push([variables[at], term]);
      }
    }
    return factory.bindings(entries);
  };
}

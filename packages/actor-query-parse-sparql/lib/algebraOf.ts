import type { ComunicaDataFactory } from '@comunica/types';
import type { Algebra } from '@comunica/utils-algebra';
import { toAlgebra12Builder } from '@traqula/algebra-sparql-1-2';
import { createAlgebraContext } from '@traqula/algebra-transformations-1-2';
import type { Query } from '@traqula/rules-sparql-1-2';

export function algebraOf(
  query: Query,
  baseIRI: string | undefined,
  dataFactory: ComunicaDataFactory,
): Algebra.Operation {
  const context = createAlgebraContext({ baseIRI, dataFactory });
  // Traqula 1.3 forgets at each subquery which variables are taken, and then gives the middle of two unrelated
  // paths the same name, which joins them. Here, it cannot replace that list.
  const { variables } = context;
  Object.defineProperty(context, 'variables', { get: () => variables, set: () => undefined });
  return toAlgebra12Builder.build().translateQuery(context, query, false, true);
}

import type { Bindings, ComunicaDataFactory } from '@comunica/types';
import type { Algebra } from '@comunica/utils-algebra';
import { AlgebraFactory, algebraUtils } from '@comunica/utils-algebra';
import { BindingsFactory } from '@comunica/utils-bindings-factory';
import { materializeOperation, materializeTerm } from '@comunica/utils-query-operation';
import { XSD } from '@mapless/model';

/**
 * Puts the initial bindings where Comunica has left their variables: after `DESCRIBE` and `GRAPH`, and in all that
 * stands under a `FILTER` whose condition is a bare term or a named function.
 */
export function withInitialBindings(
  root: Algebra.Operation,
  bindings: Bindings,
  terms: ComunicaDataFactory,
): Algebra.Operation {
  const algebra = new AlgebraFactory(terms);
  const yes = algebra.createTermExpression(terms.literal('true', terms.namedNode(`${XSD}boolean`)));
  const wasPassedOver = ({ expression }: Algebra.Filter): boolean =>
    expression.subType !== 'operator' && expression.subType !== 'existence';
  return algebraUtils.mapOperation(root, {
    describe: {
      transform: describe => ({ ...describe, terms: describe.terms.map(term => materializeTerm(term, bindings)) }),
    },
    graph: { transform: graph => ({ ...graph, name: materializeTerm(graph.name, bindings) }) },
    filter: {
      preVisitor: filter => ({ continue: !wasPassedOver(filter) }),
      transform(filter) {
        if (!wasPassedOver(filter)) {
          return filter;
        }
        const plain = algebra.createFilter(
          filter.input,
          algebra.createOperatorExpression('&&', [filter.expression, yes]),
        );
        const bound = materializeOperation(plain, bindings, algebra, new BindingsFactory(terms));
        return withInitialBindings(bound, bindings, terms);
      },
    },
  }) as Algebra.Operation;
}

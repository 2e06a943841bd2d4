import type { IServiceOperation } from '@mapless/model';
import { formatTerm, UsageError } from '@mapless/model';
import type { IJoinInput } from '../join/Operand';
import { callService, inBatches } from '../operators/service';
import { where } from '../operators/streams';
import type { Solutions } from '../solutions';
import type { IDependentInput } from './leaves';
import type { IScope } from './scope';
import { inputOf, slotOf, unify, unite, viewOf } from './scope';

/** A `SERVICE` clause. The endpoint is asked only about the values that the rest of the join can use. */
export function serviceSource(operation: IServiceOperation, scope: IScope): IDependentInput {
  const { endpoint, silent } = operation;
  const {
    environment,
    slots: { blank },
  } = scope;
  const slots = operation.variables.map(name => slotOf(scope, name));
  // A silent failure stands for the whole clause, which therefore has to be one request.
  const certain = silent ? [] : operation.certain.map(name => slotOf(scope, name));
  const input = (solutions: Solutions, extra: number[] = []): IJoinInput =>
    inputOf(viewOf({ solutions, slots: unite(slots, extra), certain: unite(certain, extra) }, scope), scope);

  if (endpoint.termType === 'Variable') {
    return {
      wants: [slotOf(scope, endpoint.value)],
      build([anchor]) {
        if (!anchor) {
          throw new UsageError(
            `SERVICE ?${endpoint.value} has no endpoint. Bind ?${endpoint.value} before the clause.`,
          );
        }
        return input(
          inBatches(anchor.keys().table, function* (ids) {
            for (const id of ids) {
              const solutions = callService(operation, environment.dictionary.term(id)!, slots, environment, blank);
              yield* where(solutions, ({ terms }) => unify(terms, anchor.slot, id));
            }
          }),
          [anchor.slot],
        );
      },
    };
  }
  return {
    wants: certain,
    build([anchor]) {
      if (!anchor) {
        return input(callService(operation, endpoint, slots, environment, blank));
      }
      return input(
        inBatches(anchor.keys().table, function* (ids) {
          // A blank node of ours is none of the endpoint's.
          const values = ids.map(id => environment.dictionary.term(id)!).filter(term => term.termType !== 'BlankNode');
          if (values.length > 0) {
            const restriction = `VALUES ?${scope.slots.nameOf(anchor.slot)} { ${values.map(formatTerm).join(' ')} } `;
            yield* callService(operation, endpoint, slots, environment, blank, restriction);
          }
        }),
      );
    },
  };
}

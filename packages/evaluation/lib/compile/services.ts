import type { IServiceOperation } from '@mapless/model';
import { UsageError } from '@mapless/model';
import { symmetricHashJoin } from '../join/symmetricHashJoin';
import { service } from '../operators/service';
import { UNBOUND } from '../solutions';
import type { ITableView } from '../storage/Table';
import type { IAnchor, IDependentInput } from './leaves';
import type { IScope } from './scope';
import { inputOf, slotOf, unite, viewOf } from './scope';
import { tableOf } from './views';

/** A `SERVICE` clause. The endpoint is asked only about the values that the rest of the join can use. */
export function serviceSource(operation: IServiceOperation, scope: IScope): IDependentInput {
  const { endpoint, silent, labelled = [] } = operation;
  const { environment, runtime } = scope;
  const slotsOf = (names: readonly string[]): number[] => names.map(name => slotOf(scope, name));
  const slots = slotsOf(operation.variables);
  const own = slotsOf(endpoint.termType === 'Variable' ? [endpoint.value] : []);
  const constant = (id: number): ITableView => tableOf([[id]], [scope.slots.add()], runtime);

  function pairsOf(where?: IAnchor, what?: IAnchor): ITableView['table'] {
    if (where && what && (where.input === what.input || where.input.certain.includes(what.slot))) {
      return where.keys([where.slot, what.slot]).table;
    }
    const views = [
      where?.keys() ?? constant(environment.dictionary.intern(endpoint)),
      what?.keys() ?? constant(UNBOUND),
    ];
    const solutions = symmetricHashJoin(views, runtime.blank, { rest: runtime.rest, isOver: scope.isOver });
    return runtime.tableOf(
      solutions,
      views.flatMap(view => view.slots),
      'set',
    );
  }

  return {
    wants: unite(own, slotsOf(operation.certain), slotsOf(labelled)),
    needs: own[0],
    callsOut: true,
    build(anchors) {
      const where = anchors.find(({ slot }) => own.includes(slot));
      const what = anchors.find(anchor => anchor !== where);
      if (own.length > 0 && !where) {
        throw new UsageError(`SERVICE ?${endpoint.value} has no endpoint. Bind ?${endpoint.value} before the clause.`);
      }
      const task = { operation, environment, blank: runtime.blank, slots, endpointSlot: own[0], valueSlot: what?.slot };
      // The one solution of a silent failure binds nothing.
      const certain = unite(silent ? [] : slotsOf(operation.certain), own);
      return inputOf(
        viewOf({ solutions: service(task, pairsOf(where, what)), slots: unite(slots, own), certain }, scope),
        scope,
      );
    },
  };
}

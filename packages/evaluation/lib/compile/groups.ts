import { compile as compileExpression, isCostly, isSynchronous } from '@mapless/expressions/internal';
import type { IAggregator } from '../operators/aggregates';
import { collector, counter, distinctly, running } from '../operators/aggregates';
import { group } from '../operators/group';
import type { IPlannedAggregate, Of } from '../plan/Plan';
import { joinOf } from '../plan/Plan';
import { extended, withExists } from './expressions';
import type { Compile, IRelation, IScope } from './scope';
import { inheritedBy, intersect, readerOf, slotOf, unite } from './scope';

export function compileGroup(operation: Of<'group'>, source: IRelation, scope: IScope, compile: Compile): IRelation {
  const { runtime, environment } = scope;
  const { dictionary, compute: until } = environment;
  const keys = unite(
    operation.keys.map(name => slotOf(scope, name)),
    inheritedBy(scope),
  );
  const ordered = source.ordered === true;
  let input = source;

  function aggregatorOf({ compute, call, variables }: IPlannedAggregate): IAggregator {
    const slots = variables.map(name => slotOf(scope, name));
    if (typeof compute === 'string') {
      const count = counter(slots.at(0), dictionary);
      return compute === 'count'
        ? count
        : distinctly(count, [...keys, ...(slots.length > 0 ? slots : source.slots)], runtime);
    }
    if (!call) {
      return collector(compute, slots, ordered, dictionary, runtime);
    }
    const argument = call.argument!;
    if (!call.distinct && isSynchronous(argument) && !isCostly(argument)) {
      return running(call, compileExpression(argument, readerOf(scope)), ordered, environment, runtime);
    }
    const slot = scope.slots.add();
    input = extended(input, slot, argument, scope);
    const aggregator = running(call, terms => dictionary.value(terms[slot]), ordered, environment, runtime);
    return call.distinct ? distinctly(aggregator, [...keys, slot], runtime) : aggregator;
  }

  const aggregates = operation.aggregates.map(aggregate => {
    input = withExists(input, aggregate, scope, compile);
    return { aggregator: aggregatorOf(aggregate), target: slotOf(scope, aggregate.variable) };
  });
  // Without GROUP BY there is one group even if it is empty: one for each solution of the empty pattern.
  const always = operation.keys.length === 0 ? compile(joinOf(), scope).solutions : undefined;
  return {
    solutions: group(input.solutions, { keys, aggregates, always, until }, runtime),
    slots: unite(
      keys,
      aggregates.map(aggregate => aggregate.target),
    ),
    certain: intersect(keys, input.certain),
  };
}

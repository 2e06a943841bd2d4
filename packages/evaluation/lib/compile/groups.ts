import { compile as compileExpression, isSynchronous } from '@mapless/expressions/lib/internal';
import type { IAggregate, Operation } from '@mapless/model';
import type { IAggregator } from '../operators/aggregates';
import { collector, counter, distinctly, running } from '../operators/aggregates';
import { group } from '../operators/group';
import { extended, readerOf, withExists } from './expressions';
import type { Compile, IRelation, IScope } from './scope';
import { inheritedBy, intersect, slotOf, unite } from './scope';

export function compileGroup(
  operation: Extract<Operation, { type: 'group' }>,
  source: IRelation,
  scope: IScope,
  compile: Compile<Operation>,
): IRelation {
  const { dictionary, compute: until, shared } = scope.environment;
  const keys = unite(
    operation.keys.map(name => slotOf(scope, name)),
    inheritedBy(scope),
  );
  const ordered = source.ordered === true;
  let input = source;

  function aggregatorOf({ compute, call, variables }: IAggregate): IAggregator {
    const slots = variables.map(name => slotOf(scope, name));
    if (typeof compute === 'string') {
      const count = counter(slots.at(0), dictionary);
      return compute === 'count' ? count : distinctly(count, [...keys, ...(slots.length > 0 ? slots : source.slots)]);
    }
    if (!call) {
      return collector(compute, slots, ordered, dictionary);
    }
    const onLoss = (): void =>
      shared.warn(
        `${call.name.toUpperCase()} has no result for a group in which its argument is once unbound or an error. ` +
          'To go on without that solution, use FILTER or COALESCE.',
      );
    const argument = call.argument!;
    if (!call.distinct && isSynchronous(argument)) {
      return running(call, compileExpression(argument, readerOf(scope)), ordered, dictionary, onLoss);
    }
    const slot = scope.slots.add();
    input = extended(input, slot, argument, scope);
    const aggregator = running(call, terms => dictionary.value(terms[slot]), ordered, dictionary, onLoss);
    return call.distinct ? distinctly(aggregator, [...keys, slot]) : aggregator;
  }

  const aggregates = operation.aggregates.map(aggregate => {
    input = withExists(input, aggregate, scope, compile);
    return { aggregator: aggregatorOf(aggregate), target: slotOf(scope, aggregate.variable) };
  });
  // Without GROUP BY there is one group even if it is empty: one for each solution of the empty pattern.
  const always = operation.keys.length === 0 ? compile({ type: 'join', inputs: [] }, scope).solutions : undefined;
  return {
    solutions: group(input.solutions, { keys, aggregates, always, until }, scope.slots.blank),
    slots: unite(
      keys,
      aggregates.map(aggregate => aggregate.target),
    ),
    certain: intersect(keys, input.certain),
  };
}

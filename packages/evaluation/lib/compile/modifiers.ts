import type { Operation } from '@mapless/model';
import { group } from '../operators/group';
import { order } from '../operators/order';
import { distinct, slice, sliceEach } from '../operators/streams';
import { extended, withExists } from './expressions';
import type { Compile, IRelation, IScope } from './scope';
import { inheritedBy, intersect, slotOf, tagsOf, unite, without } from './scope';

export type Modifier = Extract<Operation, { type: 'project' | 'distinct' | 'slice' | 'order' | 'group' }>;

export function compileModifier(operation: Modifier, surrounding: IScope, compile: Compile<Operation>): IRelation {
  // What a modifier gives depends on all of its input, so none of that may be left out.
  const scope = { ...surrounding, given: undefined };
  const {
    environment: { dictionary, compute, onLimit },
    slots: { blank },
  } = scope;
  const tags = tagsOf(scope);
  const inherited = inheritedBy(scope);

  if (operation.type === 'project') {
    const variables = new Map(operation.variables.map(name => [name, slotOf(scope, name)]));
    const slots = unite([...variables.values()], inherited);
    const input = compile(operation.input, { ...scope, variables });
    return { ...input, slots, certain: intersect(slots, input.certain) };
  }

  let input = compile(operation.input, scope);
  switch (operation.type) {
    case 'distinct':
      return { ...input, solutions: distinct(input.solutions, input.slots) };
    case 'slice': {
      const { offset, limit } = operation;
      const { solutions } = input;
      return {
        ...input,
        solutions:
          tags.length > 0 ? sliceEach(solutions, tags, offset, limit) : slice(solutions, offset, limit, onLimit),
      };
    }
    case 'order': {
      const { slots, certain } = input;
      const keys = operation.keys.map(({ expression, descending }) => {
        const slot = scope.slots.add();
        input = extended(input, slot, expression, scope, compile);
        return { slot, descending };
      });
      const ordering = { keys, slots: without(slots, tags), tags, compare: operation.compare, dictionary };
      return { solutions: order(input.solutions, ordering, blank), slots, certain, ordered: true };
    }
    case 'group': {
      const keys = unite(
        operation.keys.map(name => slotOf(scope, name)),
        inherited,
      );
      const aggregates = operation.aggregates.map(aggregate => {
        input = withExists(input, aggregate, scope, compile);
        const whole = typeof aggregate.compute === 'string' && aggregate.variables.length === 0;
        const slots = whole ? [...input.slots] : aggregate.variables.map(name => slotOf(scope, name));
        return { compute: aggregate.compute, slots, whole, target: slotOf(scope, aggregate.variable) };
      });
      // Without GROUP BY there is one group even if it is empty: one for each solution of the empty pattern.
      const always = operation.keys.length === 0 ? compile({ type: 'join', inputs: [] }, scope).solutions : undefined;
      const grouping = { keys, aggregates, always, ordered: input.ordered === true, dictionary, until: compute };
      return {
        solutions: group(input.solutions, grouping, blank),
        slots: unite(
          keys,
          aggregates.map(aggregate => aggregate.target),
        ),
        certain: intersect(keys, input.certain),
      };
    }
  }
}

import { orderValues, treeOf } from '@mapless/expressions/lib/internal';
import type { Operation } from '@mapless/model';
import { order } from '../operators/order';
import { distinct, slice, sliceEach } from '../operators/streams';
import { extended, withExists } from './expressions';
import { compileGroup } from './groups';
import type { Compile, IRelation, IScope } from './scope';
import { inheritedBy, intersect, slotOf, tagsOf, unite, without } from './scope';

export type Modifier = Extract<Operation, { type: 'project' | 'distinct' | 'slice' | 'order' | 'group' }>;

export function compileModifier(operation: Modifier, surrounding: IScope, compile: Compile<Operation>): IRelation {
  // What a modifier gives depends on all of its input, so none of that may be left out.
  const scope = { ...surrounding, given: undefined };
  const {
    environment: { dictionary, onLimit },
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
        input = extended(withExists(input, expression, scope, compile), slot, treeOf(expression), scope);
        return { slot, descending };
      });
      const compare = operation.builtIn
        ? (left: number, right: number): number => orderValues(dictionary.value(left), dictionary.value(right))
        : (left: number, right: number): number => operation.compare(dictionary.term(left)!, dictionary.term(right)!);
      const ordering = { keys, slots: without(slots, tags), tags, compare, dictionary };
      return { solutions: order(input.solutions, ordering, blank), slots, certain, ordered: true };
    }
    case 'group':
      return compileGroup(operation, input, scope, compile);
  }
}

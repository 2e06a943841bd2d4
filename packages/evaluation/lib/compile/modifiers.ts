import { orderValues } from '@mapless/expressions/internal';
import { best, order } from '../operators/order';
import { distinct, slice, sliceEach } from '../operators/streams';
import type { IOrder, Of } from '../plan/Plan';
import { extended, withExists } from './expressions';
import { compileGroup } from './groups';
import type { Compile, IRelation, IScope } from './scope';
import { inheritedBy, intersect, slotOf, tagsOf, unite, without } from './scope';

/** Up to this many, the first solutions are kept as objects. More take less memory in a table. */
const MAX_BEST = 100_000;

export function compileModifier(
  plan: Of<'project' | 'distinct' | 'slice' | 'order' | 'group'>,
  surrounding: IScope,
  compile: Compile,
): IRelation {
  const { runtime, environment } = surrounding;
  // Whole groups may be left out of the input, and so may solutions that are only sorted. A slice needs them all.
  const keys = plan.type === 'group' ? plan.keys.map(name => slotOf(surrounding, name)) : undefined;
  const given = surrounding.given.map(view => ({ ...view, certain: intersect(view.certain, keys ?? view.certain) }));
  const scope = { ...surrounding, given: plan.type === 'slice' || !surrounding.optimized ? [] : given };

  if (plan.type === 'project') {
    const variables = new Map(plan.variables.map(name => [name, slotOf(scope, name)]));
    const slots = unite([...variables.values()], inheritedBy(scope));
    const input = compile(plan.input, { ...scope, variables });
    return { ...input, slots, certain: intersect(slots, input.certain) };
  }

  const input = compile(plan.input, scope);
  switch (plan.type) {
    case 'distinct':
      return { ...input, solutions: distinct(input.solutions, input.slots, runtime) };
    case 'slice': {
      const { offset, limit } = plan;
      const tags = tagsOf(scope);
      return {
        ...input,
        solutions:
          tags.length > 0
            ? sliceEach(input.solutions, tags, offset, limit, runtime)
            : slice(input.solutions, offset, limit, environment.onLimit),
      };
    }
    case 'order':
      return compileOrder(plan, input, scope, compile);
    case 'group':
      return compileGroup(plan, input, { ...scope, given: [] }, compile);
  }
}

function compileOrder(plan: IOrder, source: IRelation, scope: IScope, compile: Compile): IRelation {
  const { dictionary } = scope.environment;
  let input = source;
  const keys = plan.keys.map(({ expression, descending }) => {
    input = withExists(input, expression, scope, compile);
    if (expression.tree.type === 'variable') {
      return { slot: slotOf(scope, expression.tree.name), descending };
    }
    const slot = scope.slots.add();
    input = extended(input, slot, expression.tree, scope);
    return { slot, descending };
  });
  const { compare: custom, limit = Infinity } = plan;
  const compare = custom
    ? (left: number, right: number): number => custom(dictionary.term(left)!, dictionary.term(right)!)
    : (left: number, right: number): number => orderValues(dictionary.value(left), dictionary.value(right));
  const own = plan.variables.map(name => slotOf(scope, name));
  const tags = without(inheritedBy(scope), own);
  const ordering = { keys, slots: own, tags, compare, isTotal: !custom, dictionary };
  const slots = unite(own, tags);
  return {
    solutions:
      limit > 0 && limit <= MAX_BEST && tags.length === 0
        ? best(input.solutions, limit, ordering, scope.runtime)
        : order(input.solutions, ordering, scope.runtime),
    slots,
    certain: intersect(source.certain, slots),
    ordered: true,
  };
}

import type { IPlan } from '@mapless/model';
import { symmetricHashJoin } from '../join/symmetricHashJoin';
import { numbered, unmatched } from '../operators/correlated';
import type { IOptional, Of, Plan } from '../plan/Plan';
import { UNBOUND } from '../solutions';
import { Marks } from '../storage/Marks';
import type { ITableView } from '../storage/Table';
import { filtered } from './expressions';
import { patternInput } from './leaves';
import type { Compile, IRelation, IScope } from './scope';
import { inputOf, intersect, slotOf, unite, viewOf } from './scope';
import { conditionOf, withTests } from './tests';
import { derived } from './views';

interface ISides {
  /** The solutions of the input, with their numbers in the slot `tag`. */
  left: ITableView;
  tag: number;
  right: ITableView;
}

function sidesOf(plan: { right: Plan }, input: IRelation, scope: IScope, compile: Compile): ISides {
  const tag = scope.slots.add();
  const solutions = numbered(input.solutions, tag);
  const left = viewOf({ solutions, slots: [...input.slots, tag], certain: [...input.certain, tag] }, scope);
  return {
    left,
    tag,
    right: lonePattern(plan.right, scope) ?? viewOf(compile(plan.right, { ...scope, given: [left] }), scope),
  };
}

/** A right side of one pattern is a table already. */
function lonePattern(plan: Plan, scope: IScope): ITableView | undefined {
  const [part, ...others] =
    plan.type === 'join' && plan.conditions.length + plan.equalities.length === 0 ? plan.inputs : [];
  if (part?.type !== 'pattern' || others.length > 0 || !scope.optimized || scope.outer || scope.environment.onPartial) {
    return undefined;
  }
  const input = patternInput(part.pattern, scope);
  scope.joins.push([input]);
  return input;
}

export function compileOptional(plan: IOptional, input: IRelation, scope: IScope, compile: Compile): IRelation {
  const { runtime, isOver } = scope;
  const { left, tag, right } = sidesOf(plan, input, scope, compile);
  const sides = [left, right].map(view => inputOf(view, scope));
  const { inputs, conditions } = withTests(
    sides,
    plan.conditions.map(tree => conditionOf(tree, scope)),
    plan.equalities,
    scope,
  );
  // With the pairs of an equality there is a choice of ways, and the planner knows the best.
  const order: IPlan | undefined = inputs.length > 2 ? scope.environment.planner.plan(inputs) : undefined;
  let partners: IRelation = {
    solutions: symmetricHashJoin(inputs, runtime.blank, { plan: order, rest: runtime.rest, conditions, isOver }),
    slots: unite(left.slots, right.slots),
    certain: unite(left.certain, right.certain),
  };
  if (plan.condition) {
    partners = filtered(partners, plan.condition, scope, compile);
  }
  const solutions = unmatched(left, partners.solutions, { slot: tag, values: new Marks() }, true, runtime);
  return { solutions, slots: unite(input.slots, right.slots), certain: input.certain };
}

export function compileMinus(plan: Of<'minus'>, input: IRelation, scope: IScope, compile: Compile): IRelation {
  const { runtime, isOver } = scope;
  const { left, tag, right } = sidesOf(plan, input, scope, compile);
  const slots = intersect(right.slots, input.slots);
  const shared = intersect(
    slots,
    plan.shared.map(name => slotOf(scope, name)),
  );
  if (shared.length === 0) {
    return { solutions: input.solutions, slots: input.slots, certain: input.certain };
  }
  const partnerTag = scope.slots.add();
  const keys = derived(right, { slots, certain: intersect(right.certain, slots), kind: 'set' }, runtime);
  let count = 0;
  const keep = (terms: number[]): boolean => (terms[partnerTag] = ++count) > 0;
  const partner = derived(
    keys,
    { slots: [...slots, partnerTag], certain: [...keys.certain, partnerTag], kind: 'bag', keep },
    runtime,
  );
  // A solution is removed only by a partner with which it has a bound variable in common.
  const binds = ({ table, slots: columns }: ITableView, number: number, slot: number): boolean =>
    table.cell(number - 1, columns.indexOf(slot)) !== UNBOUND;
  const holds = (terms: number[]): boolean =>
    shared.some(slot => binds(left, terms[tag], slot) && binds(partner, terms[partnerTag], slot));
  const conditions = [{ slots: [tag, partnerTag], work: 1, holds }];
  const settled = { slot: tag, values: new Marks() };
  const partners = symmetricHashJoin([left, partner], runtime.blank, {
    rest: runtime.rest,
    conditions,
    settled,
    isOver,
  });
  return { solutions: unmatched(left, partners, settled, false, runtime), slots: input.slots, certain: input.certain };
}

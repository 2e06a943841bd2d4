import { childrenOf, nodesOf, withoutStack } from '@mapless/model/internal';
import type { Plan, PlanNode } from './Plan';
import { mapChildren } from './Plan';
import { filterEarly, filterInOptional, splitCondition } from './rewrites/conditions';
import { hashEquality, lookUpConstants } from './rewrites/equalities';
import { joinBeforeBind, joinBeforeOptional, mergeJoins, passValues } from './rewrites/joins';
import { distinctBeforeSort, dropUnread, keepBest } from './rewrites/modifiers';
import { minusToNotExists, optionalToJoin, unboundToNotExists } from './rewrites/negations';
import type { Rewrite } from './rewrites/Rewrite';

export interface IRewriting {
  rewrite: string;
  /** The condition or the variables that it concerned. */
  about: string;
}

export interface ILiberties {
  /** Not for a join that makes its own look-ups, whose rows and requests follow from the order of the query. */
  reorder: boolean;
  /** Not if someone counts the solutions of the graph pattern. */
  dropDuplicates: boolean;
  /** The time, by `performance.now()`, after which no rewrite is tried. */
  deadline: number;
}

/**
 * How much the optimizer may look at, in inputs and conditions of operations: this much for any query, and more for each
 * of its operations. Rewrites move one thing by one step, which would take cubic time for hundreds of parts.
 */
const EFFORT = { always: 20_000, perOperation: 20 };

/** These change the shape of a plan, and one can make way for another. */
const RESHAPING: Record<string, Rewrite> = {
  'split-condition': splitCondition,
  'filter-early': filterEarly,
  'filter-in-optional': filterInOptional,
  'optional-to-join': optionalToJoin,
  'unbound-to-not-exists': unboundToNotExists,
  'merge-joins': mergeJoins,
  'join-before-optional': joinBeforeOptional,
  'join-before-bind': joinBeforeBind,
  'minus-to-not-exists': minusToNotExists,
  'look-up-constants': lookUpConstants,
  'distinct-before-sort': distinctBeforeSort,
};

/** A plan with the same solutions, none of which comes later, and the rewrites that led to it. */
export function optimize(
  written: Plan,
  { reorder, dropDuplicates, deadline }: ILiberties,
): { plan: Plan; rewrites: IRewriting[] } {
  const rewrites: IRewriting[] = [];
  // These only note how an operation is to be evaluated, which holds once it has found its place.
  const notes: Record<string, Rewrite> = {
    ...(reorder && { 'hash-equality': hashEquality, 'pass-values': passValues }),
    ...(reorder && dropDuplicates && { 'drop-unread': dropUnread }),
    'keep-best': keepBest,
  };
  const effort = EFFORT.always + EFFORT.perOperation * nodesOf<PlanNode>(written, childrenOf).length;
  const reshaped = reorder ? rewritten(written, RESHAPING, rewrites, { effort, deadline }) : written;
  return { plan: rewritten(reshaped, notes, rewrites, { effort, deadline }), rewrites };
}

interface IVisit {
  plan: Plan;
  inExists: boolean;
}

/** Applies the rewrites from the leaves up, until none applies anywhere, or the effort or the time is used up. */
function rewritten(
  root: Plan,
  rules: Record<string, Rewrite>,
  applied: IRewriting[],
  { effort, deadline }: { effort: number; deadline: number },
): Plan {
  const finished = new WeakSet<Plan>();
  const namedRules = Object.entries(rules);
  function step(plan: Plan, inExists: boolean): Plan | undefined {
    for (const [rewrite, apply] of namedRules) {
      const result = apply(plan, { inExists });
      if (result) {
        applied.push({ rewrite, about: result.about });
        return result.plan;
      }
    }
    return undefined;
  }
  function* visit({ plan, inExists }: IVisit): Generator<IVisit, Plan, Plan> {
    while (!finished.has(plan) && effort > 0 && performance.now() < deadline) {
      const children: IVisit[] = [];
      mapChildren(plan, (child, isExists) => (children.push({ plan: child, inExists: inExists || isExists }), child));
      const results: Plan[] = [];
      for (const child of children) {
        results.push(finished.has(child.plan) ? child.plan : yield child);
      }
      let next = 0;
      plan = mapChildren(plan, () => results[next++]);
      const better = effort > 0 && step(plan, inExists);
      effort -= widthOf(plan);
      if (better) {
        plan = better;
      } else {
        finished.add(plan);
      }
    }
    return plan;
  }
  return withoutStack(visit, { plan: root, inExists: false });
}

function widthOf(plan: Plan): number {
  return 1 + ('inputs' in plan ? plan.inputs.length : 0) + ('conditions' in plan ? plan.conditions.length : 0);
}

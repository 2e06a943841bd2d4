import type { Plan } from './Plan';
import { mapParts } from './Plan';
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
  const reshaped = reorder ? rewritten(written, RESHAPING, rewrites, deadline) : written;
  return { plan: rewritten(reshaped, notes, rewrites, deadline), rewrites };
}

/** Applies the rewrites from the leaves up, until none applies anywhere. */
function rewritten(root: Plan, rules: Record<string, Rewrite>, applied: IRewriting[], deadline: number): Plan {
  const finished = new WeakSet<Plan>();
  function step(plan: Plan, inExists: boolean): Plan | undefined {
    for (const [rewrite, apply] of Object.entries(rules)) {
      const result = apply(plan, { inExists });
      if (result) {
        applied.push({ rewrite, about: result.about });
        return result.plan;
      }
    }
    return undefined;
  }
  function visit(plan: Plan, inExists: boolean): Plan {
    while (!finished.has(plan)) {
      plan = mapParts(plan, (child, isExists) => visit(child, inExists || isExists));
      const next = performance.now() < deadline && step(plan, inExists);
      if (next) {
        plan = next;
      } else {
        finished.add(plan);
      }
    }
    return plan;
  }
  return visit(root, false);
}

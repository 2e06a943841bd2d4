// Conditions are applied as early as their variables allow.
import { sizeOf, substituted } from '@mapless/expressions/internal';
import { certainVariables, possibleVariables, variablesOfTerm } from '@mapless/model/internal';
import { conjunctionOf, conjunctsOf, isMovable, isTest, shown } from '../formulas';
import type { IFormula, IJoin, Of, Plan, PlanNode } from '../Plan';
import { asPlan, filterOf, isLeaf } from '../Plan';
import { Siblings } from '../Siblings';
import { decides, read, readWith } from '../variables';
import type { ISurroundings, Rewrite } from './Rewrite';

/** A chain of `BIND`s can double a condition at each step. */
const MAX_INLINED = 200;
/** Past how many operations one rewrite moves a condition. The next goes on from there. */
const MAX_STEPS = 50;

/** Those parts that call `RAND` or a user's function stay together and in their order, and come last. */
export const splitCondition: Rewrite = plan => {
  if (plan.type !== 'filter') {
    return undefined;
  }
  const parts = conjunctsOf(plan.condition);
  const movable = parts.filter(isMovable);
  if (parts.length === 1 || movable.length === 0) {
    return undefined;
  }
  if (
    plan.input.type === 'join' &&
    plan.input.inputs.every(isLeaf) &&
    parts.length > MAX_STEPS &&
    parts.every(isTest)
  ) {
    // Each would end up among the conditions of the join, at the price of a visit to all its inputs.
    const conditions = [...plan.input.conditions, ...parts.map(({ tree }) => tree)];
    return { plan: { ...plan.input, conditions }, about: shown(plan.condition) };
  }
  const fixed = conjunctionOf(parts.filter(part => !isMovable(part)));
  return { plan: filterOf(plan.input, ...movable, ...(fixed ? [fixed] : [])), about: shown(plan.condition) };
};

export const filterEarly: Rewrite = (plan, surroundings) => {
  if (plan.type !== 'filter' || !isMovable(plan.condition)) {
    return undefined;
  }
  const lower = sunk(plan.input, plan.condition, surroundings, MAX_STEPS);
  return lower && { plan: lower, about: shown(plan.condition) };
};

/** The condition of an `OPTIONAL` goes into its right side, or else into the join of the two sides. */
export const filterInOptional: Rewrite = plan => {
  if (plan.type !== 'optional' || !plan.condition) {
    return undefined;
  }
  const parts = conjunctsOf(plan.condition);
  const inner = parts.filter(part => isMovable(part) && decides(plan.right, read(part), [plan.input]));
  const tests = parts.filter(part => isTest(part) && !inner.includes(part));
  const moved = [...inner, ...tests];
  if (moved.length === 0) {
    return undefined;
  }
  return {
    plan: {
      ...plan,
      right: filterOf(plan.right, ...inner),
      conditions: [...plan.conditions, ...tests.map(test => test.tree)],
      condition: conjunctionOf(parts.filter(part => !moved.includes(part))),
    },
    about: shown(conjunctionOf(moved)!),
  };
};

/** The operation with the condition somewhere inside it; nothing if it can only stand on top. */
function sunk(plan: Plan, condition: IFormula, surroundings: ISurroundings, steps: number): Plan | undefined {
  if (steps === 0) {
    return undefined;
  }
  const names = read(condition);
  const below = (input: Plan, inner = condition): Plan | undefined => sunk(input, inner, surroundings, steps - 1);
  const into = (input: Plan, inner = condition): Plan => below(input, inner) ?? filterOf(input, inner);
  switch (plan.type) {
    case 'join':
      return intoJoin(plan, condition, into);
    case 'union':
      return { ...plan, inputs: plan.inputs.map(input => into(input)) };
    case 'filter': {
      const passes = isTest(condition) && !isTest(plan.condition);
      const input = passes ? into(plan.input) : below(plan.input);
      return input && { ...plan, input };
    }
    case 'extend': {
      if (!names.includes(plan.variable)) {
        return { ...plan, input: into(plan.input) };
      }
      const inner = surroundings.inExists ? undefined : inlined(condition, plan);
      const input = inner && below(plan.input, inner);
      return input && { ...plan, input };
    }
    case 'optional':
      return decides(plan.input, names, [plan.right]) ? { ...plan, input: into(plan.input) } : undefined;
    case 'minus':
    case 'distinct':
      return { ...plan, input: into(plan.input) };
    case 'project':
    case 'order':
    case 'group': {
      const visible = plan.type === 'group' ? plan.keys : plan.variables;
      const passes = visible.length > 0 && names.every(name => visible.includes(name));
      return passes ? { ...plan, input: into(plan.input) } : undefined;
    }
    case 'slice':
      return undefined;
  }
}

function intoJoin(join: IJoin, condition: IFormula, into: (input: Plan) => Plan): Plan | undefined {
  const names = read(condition);
  const siblings = new Siblings(join.inputs, possibleVariables);
  const isEnough = (part: PlanNode): boolean =>
    names.some(name => possibleVariables(part).has(name)) &&
    names.every(name => certainVariables(part).has(name) || !siblings.haveBeside(part, name));
  const replaced = (part: PlanNode, by: PlanNode): Plan => ({
    ...join,
    inputs: join.inputs.map(input => (input === part ? by : input)),
  });

  if (condition.exists.length > 0) {
    // A path or a service on its own would lack the values that it starts from.
    const part = join.inputs.find(input => input.type !== 'path' && input.type !== 'service' && isEnough(input));
    return part && join.inputs.length > 1 ? replaced(part, into(asPlan(part))) : undefined;
  }
  const parts = join.inputs.filter(isEnough);
  const [part] = parts;
  const staysOutside = (input: PlanNode): boolean =>
    isLeaf(input) || (input.type === 'graph' && variablesOfTerm(input.name).some(name => names.includes(name)));
  if (!part || isLeaf(part) || parts.some(staysOutside)) {
    return { ...join, conditions: [...join.conditions, condition.tree] };
  }
  return replaced(part, part.type === 'graph' ? { ...part, input: into(part.input) } : into(part));
}

/** The condition with the expression of a `BIND` in the place of its variable. */
function inlined(condition: IFormula, { input, variable, expression }: Of<'extend'>): IFormula | undefined {
  if (
    !isTest(expression) ||
    possibleVariables(input).has(variable) ||
    readWith([], condition.exists).includes(variable)
  ) {
    return undefined;
  }
  const tree = substituted(condition.tree, variable, expression.tree);
  return sizeOf(tree) <= sizeOf(condition.tree) + MAX_INLINED ? { ...condition, tree } : undefined;
}

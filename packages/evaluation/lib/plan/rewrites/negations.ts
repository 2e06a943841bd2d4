// Where only the lack of a partner counts, one partner is enough to know. That is how EXISTS is evaluated.
import { neededBy } from '@mapless/expressions/internal';
import { certainVariables, possibleVariables } from '@mapless/model/internal';
import { argumentsOf, call, shown, testsOf } from '../formulas';
import type { IFormula, IOptional, Plan } from '../Plan';
import { filterOf, joinOf } from '../Plan';
import { common, mentioned, tested } from '../variables';
import type { Rewrite } from './Rewrite';
import { listed } from './Rewrite';

/** Whether it means the same with the values of an outer solution put in. */
function isPlainJoin(plan: Plan): boolean {
  return (
    plan.type === 'join' &&
    plan.inputs.every(({ type }) => type === 'pattern' || type === 'path' || type === 'values') &&
    tested(plan).every(name => certainVariables(plan).has(name))
  );
}

function notExists(input: Plan, pattern: Plan): Plan {
  // The truth is read right above, so all of these can share a name.
  const variable = '@unmatched';
  return filterOf(input, { tree: call('!', { type: 'variable', name: variable }), exists: [{ variable, pattern }] });
}

function conditionsOf(optional: IOptional): IFormula[] {
  return [...testsOf(optional), ...(optional.condition ? [optional.condition] : [])];
}

export const minusToNotExists: Rewrite = plan => {
  if (plan.type !== 'minus' || !isPlainJoin(plan.right)) {
    return undefined;
  }
  const shared = common(plan.shared, certainVariables(plan.input), certainVariables(plan.right));
  return shared.length > 0 ? { plan: notExists(plan.input, plan.right), about: listed(shared) } : undefined;
};

/** `OPTIONAL { … ?x … } FILTER(!BOUND(?x))`, as negation was written before SPARQL 1.1. */
export const unboundToNotExists: Rewrite = (plan, { inExists }) => {
  if (plan.type !== 'filter' || plan.input.type !== 'optional' || inExists) {
    return undefined;
  }
  const { input, right } = plan.input;
  const [negated] = argumentsOf(plan.condition.tree, '!') ?? [];
  const [variable] = (negated && argumentsOf(negated, 'bound')) ?? [];
  if (
    variable?.type !== 'variable' ||
    !certainVariables(right).has(variable.name) ||
    mentioned(input).has(variable.name)
  ) {
    return undefined;
  }
  return isPlainJoin(right)
    ? { plan: notExists(input, filterOf(right, ...conditionsOf(plan.input))), about: shown(plan.condition) }
    : undefined;
};

/** A condition that no solution without a partner can pass makes a join of an `OPTIONAL`. */
export const optionalToJoin: Rewrite = (plan, { inExists }) => {
  if (plan.type !== 'filter' || plan.input.type !== 'optional' || inExists) {
    return undefined;
  }
  const { input, right } = plan.input;
  if (
    !neededBy(plan.condition.tree).some(
      name => possibleVariables(right).has(name) && !possibleVariables(input).has(name),
    )
  ) {
    return undefined;
  }
  return {
    plan: filterOf(joinOf(input, right), ...conditionsOf(plan.input), plan.condition),
    about: shown(plan.condition),
  };
};

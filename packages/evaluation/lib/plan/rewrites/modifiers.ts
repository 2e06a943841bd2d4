// The solution modifiers say how little of their input they need.
import { Names, possibleVariables } from '@mapless/model/internal';
import { isMovable } from '../formulas';
import type { Plan, PlanNode } from '../Plan';
import { isLeaf } from '../Plan';
import { Siblings } from '../Siblings';
import { mentioned, read, readWith, tested } from '../variables';
import type { Rewrite } from './Rewrite';
import { listed } from './Rewrite';

/** How far below a `DISTINCT` unread variables are looked for. */
const MAX_DEPTH = 100;

export const distinctBeforeSort: Rewrite = plan => {
  if (plan.type !== 'distinct' || plan.input.type !== 'project' || plan.input.input.type !== 'order') {
    return undefined;
  }
  const { input: order, variables } = plan.input;
  if (
    !order.keys.every(
      ({ expression }) => isMovable(expression) && read(expression).every(name => variables.includes(name)),
    )
  ) {
    return undefined;
  }
  const input: Plan = { type: 'distinct', input: { type: 'project', input: order.input, variables } };
  return { plan: { type: 'project', input: { ...order, input }, variables }, about: listed(variables) };
};

export const keepBest: Rewrite = plan => {
  if (plan.type !== 'slice' || plan.input.type !== 'project' || plan.input.input.type !== 'order') {
    return undefined;
  }
  const order = plan.input.input;
  const limit = plan.offset + plan.limit;
  // An actor's order need not be total.
  if (order.compare || limit >= (order.limit ?? Infinity)) {
    return undefined;
  }
  return { plan: { ...plan, input: { ...plan.input, input: { ...order, limit } } }, about: `the first ${limit}` };
};

/** Under `DISTINCT`, a variable that nothing reads only makes duplicates. So it does under `MIN` and the like. */
export const dropUnread: Rewrite = plan => {
  let needed: Names;
  if (plan.type === 'distinct') {
    needed = possibleVariables(plan.input);
  } else if (plan.type === 'group' && plan.aggregates.every(ignoresDuplicates)) {
    needed = Names.of(plan.keys, ...plan.aggregates.map(({ variables, exists }) => readWith(variables, exists)));
  } else {
    return undefined;
  }
  const dropped = new Set<string>();
  const input = narrowed(plan.input, needed, dropped);
  return dropped.size > 0 ? { plan: { ...plan, input }, about: listed(dropped) } : undefined;
};

function ignoresDuplicates({
  compute,
  call,
  variables,
  exists,
}: Extract<Plan, { type: 'group' }>['aggregates'][number]): boolean {
  if (!call) {
    return compute === 'count-distinct' && variables.length > 0;
  }
  return (call.distinct || call.name === 'min' || call.name === 'max') && isMovable({ tree: call.argument!, exists });
}

function narrowed(plan: Plan, needed: Names, dropped: Set<string>, depth = 0): Plan {
  if (depth === MAX_DEPTH) {
    return plan;
  }
  const below = (input: Plan, ...more: Iterable<string>[]): Plan =>
    narrowed(input, Names.of(needed, ...more), dropped, depth + 1);
  switch (plan.type) {
    case 'join': {
      const unread = [...possibleVariables(plan)].filter(name => !needed.has(name));
      if (plan.needed) {
        return plan;
      }
      const binding = new Siblings(plan.inputs, possibleVariables);
      const testedNames = tested(plan);
      const joined = (part: PlanNode): string[] =>
        [...possibleVariables(part)].filter(name => binding.haveBeside(part, name));
      const inner = (part: PlanNode): PlanNode =>
        isLeaf(part) || part.type === 'graph' ? part : below(part, testedNames, joined(part));
      const pays = unread.length > 0 && plan.inputs.length > 1;
      (pays ? unread : []).forEach(name => dropped.add(name));
      return {
        ...plan,
        inputs: plan.inputs.map(inner),
        needed: pays ? [...possibleVariables(plan)].filter(name => needed.has(name)) : undefined,
      };
    }
    case 'union':
      return { ...plan, inputs: plan.inputs.map(input => below(input)) };
    case 'project':
      return {
        ...plan,
        input: narrowed(plan.input, Names.of(plan.variables.filter(name => needed.has(name))), dropped, depth + 1),
      };
    case 'filter':
      return isMovable(plan.condition) ? { ...plan, input: below(plan.input, read(plan.condition)) } : plan;
    case 'extend':
      return isMovable(plan.expression)
        ? { ...plan, input: below(plan.input, read(plan.expression), [plan.variable]) }
        : plan;
    case 'optional': {
      const both = [...tested(plan), ...read(plan.condition)];
      return plan.condition && !isMovable(plan.condition)
        ? plan
        : {
            ...plan,
            input: below(plan.input, both, mentioned(plan.right)),
            right: below(plan.right, both, possibleVariables(plan.input)),
          };
    }
    default:
      return plan;
  }
}

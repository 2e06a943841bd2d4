import { treeOf } from '@mapless/expressions/lib/internal';
import type { IArguments, IExpression, Operation } from '@mapless/model';
import type { IExists, IFormula, Part, Plan } from './Plan';
import { asPlan, joinOf } from './Plan';
import { common, mentioned, possible } from './variables';

/** The plan that evaluates an operation as it is written. */
export function planOf(operation: Operation): Plan {
  return asPlan(partOf(operation));
}

function partOf(operation: Operation): Part {
  switch (operation.type) {
    case 'pattern':
    case 'path':
    case 'service':
    case 'values':
      return operation;
    case 'join':
      return joinOf(...operation.inputs.map(partOf).flatMap(input => (input.type === 'join' ? input.inputs : [input])));
    case 'union':
      return { type: 'union', inputs: operation.inputs.map(planOf) };
  }
  const input = planOf(operation.input);
  switch (operation.type) {
    case 'optional': {
      const condition = operation.condition && formulaOf(operation.condition);
      return { type: 'optional', input, right: planOf(operation.right), condition, conditions: [], equalities: [] };
    }
    case 'minus': {
      const right = planOf(operation.right);
      return { type: 'minus', input, right, shared: common(mentioned(input), mentioned(right)) };
    }
    case 'filter':
      return { type: 'filter', input, condition: formulaOf(operation.condition) };
    case 'extend':
      return { ...operation, input, expression: formulaOf(operation.expression) };
    case 'group':
      return {
        ...operation,
        input,
        aggregates: operation.aggregates.map(each => ({ ...each, exists: existsOf(each) })),
      };
    case 'order': {
      const keys = operation.keys.map(key => ({ ...key, expression: formulaOf(key.expression) }));
      const compare = operation.builtIn ? undefined : operation.compare;
      return { type: 'order', input, keys, compare, variables: [...possible(input)] };
    }
    case 'project':
      return input.type === 'order'
        ? { ...operation, input: { ...input, variables: common(input.variables, new Set(operation.variables)) } }
        : { ...operation, input };
    default:
      return { ...operation, input };
  }
}

function formulaOf(expression: IExpression<unknown>): IFormula {
  return { tree: treeOf(expression), exists: existsOf(expression) };
}

function existsOf({ exists }: IArguments): IExists[] {
  return exists.map(({ variable, pattern }) => ({ variable, pattern: planOf(pattern) }));
}

import { treeOf } from '@mapless/expressions/internal';
import type { IArguments, IExpression, Operation } from '@mapless/model';
import { bottomUp, Names, possibleVariables } from '@mapless/model/internal';
import type { IExists, IFormula, Plan, PlanNode } from './Plan';
import { asPlan, joinOf } from './Plan';
import { common, mentioned } from './variables';

/** The plan that evaluates an operation as it is written. */
export function planOf(operation: Operation): Plan {
  return asPlan(partOf(operation));
}

const partOf = bottomUp(translated);

function translated(operation: Operation): PlanNode {
  switch (operation.type) {
    case 'pattern':
    case 'path':
    case 'service':
    case 'values':
      return operation;
    case 'join':
      return {
        ...joinOf(),
        inputs: operation.inputs.map(partOf).flatMap(part => (part.type === 'join' ? part.inputs : [part])),
      };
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
      return { type: 'minus', input, right, shared: common(mentioned(right), mentioned(input)) };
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
      return { type: 'order', input, keys, compare, variables: [...possibleVariables(input)] };
    }
    case 'project':
      return input.type === 'order'
        ? { ...operation, input: { ...input, variables: common(input.variables, Names.of(operation.variables)) } }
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

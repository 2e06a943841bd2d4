import { formatExpression, isPure, isSynchronous, variablesIn } from '@mapless/expressions/internal';
import type { Expression } from '@mapless/model/internal';
import { anywhere } from '@mapless/model/internal';
import type { IFormula, ITests, PlanNode } from './Plan';

export function call(name: string, ...args: Expression[]): Expression {
  return { type: 'call', name, args };
}

/** The arguments of a call of this function; nothing for any other expression. */
export function argumentsOf(tree: Expression, ...names: string[]): Expression[] | undefined {
  return tree.type === 'call' && names.includes(tree.name) ? tree.args : undefined;
}

/** The operands of a chain of `&&` or `||`. */
export function operandsOf(tree: Expression, operator: string): Expression[] {
  return argumentsOf(tree, operator)?.flatMap(arg => operandsOf(arg, operator)) ?? [tree];
}

export function plain(tree: Expression): IFormula {
  return { tree, exists: [] };
}

/** A solution passes a condition just if it passes each of these. */
export function conjunctsOf({ tree, exists }: IFormula): IFormula[] {
  const byVariable = new Map(exists.map(each => [each.variable, each]));
  return operandsOf(tree, '&&').map(part => ({
    tree: part,
    exists: variablesIn(part).flatMap(name => byVariable.get(name) ?? []),
  }));
}

export function conjunctionOf(parts: readonly IFormula[]): IFormula | undefined {
  return parts.length > 1
    ? { tree: call('&&', ...parts.map(part => part.tree)), exists: parts.flatMap(part => part.exists) }
    : parts[0];
}

export function testsOf({ conditions, equalities }: ITests): IFormula[] {
  return [...conditions, ...equalities].map(plain);
}

/** Whether it makes no difference how often, and when, it is evaluated. */
export function isMovable({ tree, exists }: IFormula): boolean {
  return isPure(tree) && isSynchronous(tree) && exists.every(({ pattern }) => !isImpureAnywhere(pattern));
}

/** Whether a join can evaluate it as it goes. */
export function isTest(formula: IFormula): boolean {
  return formula.exists.length === 0 && isMovable(formula);
}

const isImpureAnywhere = anywhere<PlanNode>(part => {
  const formula = 'condition' in part ? part.condition : part.type === 'extend' ? part.expression : undefined;
  return formula !== undefined && !isPure(formula.tree);
});

/** For `--explain`. */
export function shown({ tree, exists }: IFormula): string {
  const text = exists.reduce((all, { variable }) => all.replace(`?${variable}`, 'EXISTS {…}'), formatExpression(tree));
  return text.length > 200 ? `${text.slice(0, 199)}…` : text;
}

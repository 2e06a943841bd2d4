// What can be told of an expression without evaluating it.
import type { IExpression } from '@mapless/model';
import type { Expression } from '@mapless/model/lib/internal';
import { FUNCTIONS } from './functions/all';
import { termOf } from './values/terms';
import { truth } from './values/Value';

function some(expression: Expression, holds: (node: Expression) => boolean): boolean {
  return holds(expression) || ('args' in expression && expression.args.some(arg => some(arg, holds)));
}

/** Whether this node can give another result for the same arguments. */
export function isFresh(node: Expression): boolean {
  return node.type === 'external' ? !node.pure : node.type === 'call' && FUNCTIONS.get(node.name)!.fresh === true;
}

/** Whether the same values always give the same result. */
export function isPure(expression: Expression): boolean {
  return !some(expression, isFresh);
}

/** Whether `compile` takes it. The others need `compileAsync`. */
export function isSynchronous(expression: Expression): boolean {
  return !some(expression, ({ type }) => type === 'external');
}

export function variablesIn(expression: Expression): string[] {
  const names = new Set<string>();
  some(expression, node => node.type === 'variable' && !names.add(node.name));
  return [...names];
}

/** The tree of an operation's expression. One that has only a callback is an external function of its variables. */
export function treeOf(expression: IExpression<unknown>): Expression {
  return (
    expression.tree ?? {
      type: 'external',
      name: 'expression',
      args: expression.variables.map(name => ({ type: 'variable', name })),
      pure: expression.pure === true,
      async call(terms, solution) {
        const result = (await expression.evaluate(terms, solution)) as boolean | ReturnType<typeof termOf> | undefined;
        return typeof result === 'boolean' ? termOf(truth(result)!) : result;
      },
    }
  );
}

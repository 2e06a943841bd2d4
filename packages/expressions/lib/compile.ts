import type { Expression, IExternalCall } from '@mapless/model/internal';
import { FUNCTIONS } from './functions/all';
import type { Compiled, IShared } from './functions/definitions';
import { isFresh } from './trees';
import { termOf, valueOf } from './values/terms';
import type { Result } from './values/Value';

export interface ICompileScope<Row> {
  readonly shared: IShared;
  /** How to read a variable from a row. A term that many rows hold should be one value, which is then parsed once. */
  variable(name: string): Compiled<Row>;
}

/** Can put something else in the place of a call, and must for an external one, whose `call` is absent. */
type Wrap<Row> = (node: Expression, args: Compiled<Row>[], call?: Compiled<Row>) => Compiled<Row>;

/** Turns an expression without external functions into closures. A part without variables is evaluated once. */
export function compile<Row extends object>(expression: Expression, scope: ICompileScope<Row>): Compiled<Row> {
  return build(expression, scope, (_node, _args, call) => call!).run;
}

function build<Row extends object>(
  node: Expression,
  scope: ICompileScope<Row>,
  wrap: Wrap<Row>,
): { run: Compiled<Row>; isConstant: boolean } {
  if (node.type === 'constant') {
    const value = valueOf(node.term);
    return { run: () => value, isConstant: true };
  }
  if (node.type === 'variable') {
    return { run: scope.variable(node.name), isConstant: false };
  }
  const parts = node.args.map(arg => build(arg, scope, wrap));
  const args = parts.map(part => part.run);
  if (node.type === 'external') {
    return { run: wrap(node, args), isConstant: false };
  }
  const call = FUNCTIONS.get(node.name)!.compile(args, scope.shared, node.args);
  if (isFresh(node)) {
    return { run: wrap(node, args, call), isConstant: false };
  }
  if (!parts.every(part => part.isConstant)) {
    return { run: call, isConstant: false };
  }
  let known: { value: Result } | undefined;
  return { run: row => (known ??= { value: call(row) }).value, isConstant: true };
}

/** One evaluation of an expression that has external functions. */
interface IAttempt {
  /** The results of the calls that must not be made twice. */
  readonly results: Map<Expression, Result>;
  /** The external call that the evaluation has come to. */
  pending?: Promise<unknown>;
}

/**
 * Like `compile`, for any expression. It runs the same closures: at an external call it waits, and then starts over
 * with the result at hand. A function in a branch that is not taken is thus never called.
 */
export function compileAsync<Row extends object>(
  expression: Expression,
  scope: ICompileScope<Row>,
): (row: Row) => Promise<Result> {
  let attempt: IAttempt;
  const { run } = build(expression, scope, (node, args, call) => row => {
    const { results } = attempt;
    if (!results.has(node)) {
      const values = call ? [call(row)] : args.map(arg => arg(row));
      if (attempt.pending) {
        return undefined;
      }
      if (call) {
        results.set(node, values[0]);
      } else {
        const result = (node as IExternalCall).call(
          values.map(value => value && termOf(value)),
          row,
        );
        attempt.pending = result.then(term => results.set(node, term && valueOf(term)));
      }
    }
    return results.get(node);
  });
  return async row => {
    const results = new Map<Expression, Result>();
    for (;;) {
      attempt = { results };
      const value = run(row);
      if (!attempt.pending) {
        return value;
      }
      await attempt.pending;
    }
  };
}

import type { Expression } from '@mapless/model/internal';
import type { Result, Value } from '../values/Value';
import type { BlankNodes } from './BlankNodes';

/** An expression, compiled for one kind of row. */
export type Compiled<Row> = (row: Row) => Result;

/** What the expressions of one query share. */
export interface IShared {
  readonly blankNodes: BlankNodes;
  /** Tells the user of an error that would otherwise cost rows in silence. */
  warn(message: string): void;
  /** Throws if the query has no room for this many more bytes, or no time left. */
  claim?(bytes: number): void;
}

/** To be called before a string of this length is made. It leaves room for the copies that will be made of it. */
export function claimText({ claim }: Pick<IShared, 'claim'>, length: number): void {
  if (length > 2 ** 16) {
    claim?.(6 * length);
  }
}

export interface IFunction {
  /** The fewest and the most arguments. */
  readonly arity: readonly [number, number];
  /** It can give another result for the same arguments. */
  readonly fresh?: boolean;
  /** One call can take a noticeable time. */
  readonly costly?: boolean;
  /** @param sources The expressions that `args` were compiled from. */
  compile<Row extends object>(args: Compiled<Row>[], shared: IShared, sources: readonly Expression[]): Compiled<Row>;
}

export type Functions = Record<string, IFunction>;

// The functions made by these three are errors when an argument is.

export function unary(apply: (value: Value) => Result): IFunction {
  return {
    arity: [1, 1],
    compile:
      ([only]) =>
      row => {
        const value = only(row);
        return value && apply(value);
      },
  };
}

export function binary(apply: (left: Value, right: Value) => Result): IFunction {
  return {
    arity: [2, 2],
    compile:
      ([first, second]) =>
      row => {
        const left = first(row);
        const right = left && second(row);
        return right && apply(left, right);
      },
  };
}

/** @param prepare Called once for each place where a query has the function. */
export function variadic(
  arity: [number, number],
  prepare: (shared: IShared) => (values: Value[]) => Result,
): IFunction {
  return {
    arity,
    compile(args, shared) {
      const apply = prepare(shared);
      return row => {
        const values = args.map(arg => arg(row));
        return values.includes(undefined) ? undefined : apply(values as Value[]);
      };
    },
  };
}

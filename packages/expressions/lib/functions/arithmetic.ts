// Arithmetic on numbers (XPath Functions and Operators 3.1, section 4).
import type { Exact } from '../values/exact';
import { abs, add, divide, multiply, negate, subtract, toWhole } from '../values/exact';
import { commonKind, promoted } from '../values/numbers';
import type { Result, Value } from '../values/Value';
import { exact, floating, isDuration, isExact, isNumeric } from '../values/Value';
import { addTimes, divideTimes, multiplyTimes, negated, subtractTimes } from './dateArithmetic';
import type { Functions, IFunction } from './definitions';
import { binary, unary } from './definitions';

type Operator = (left: Value, right: Value) => Result;

function operator(
  onExact: (left: Exact, right: Exact) => Exact | undefined,
  onFloating: (left: number, right: number) => number,
  onTimes: Operator,
): Operator {
  return (left, right) => {
    if (!isNumeric(left) || !isNumeric(right)) {
      return onTimes(left, right);
    }
    const kind = commonKind(left, right);
    if (kind === 'float' || kind === 'double') {
      return floating(kind, onFloating(promoted(left, kind), promoted(right, kind)));
    }
    const data = onExact(left.data, right.data);
    return data === undefined ? undefined : exact(onExact === divide ? 'decimal' : kind, data);
  };
}

export const plus = operator(add, (left, right) => left + right, addTimes);
export const dividedBy = operator(divide, (left, right) => left / right, divideTimes);

/** A function that keeps the type of its number. */
function mapped(value: Value, onExact: (data: Exact) => Exact, onFloating: (data: number) => number): Result {
  if (isExact(value)) {
    return exact(value.kind, onExact(value.data));
  }
  return isNumeric(value) ? floating(value.kind, onFloating(value.data)) : undefined;
}

function rounding(name: 'floor' | 'ceil' | 'round'): IFunction {
  return unary(value => mapped(value, data => toWhole(data, name), Math[name]));
}

const same = <T>(data: T): T => data;

const OPERATORS: Record<string, Operator> = {
  '+': plus,
  '-': operator(subtract, (left, right) => left - right, subtractTimes),
  '*': operator(multiply, (left, right) => left * right, multiplyTimes),
  '/': dividedBy,
};

/** A long chain such as `a + b - c`, from left to right. Between each two operands stands its operator, as a constant. */
const chain: IFunction = {
  arity: [3, Infinity],
  compile(args, _, sources) {
    const operators = sources.map(source => source.type === 'constant' && OPERATORS[source.term.value]) as Operator[];
    return row => {
      let result = args[0](row);
      for (let at = 1; result && at < args.length; at += 2) {
        const operand = args[at + 1](row);
        result = operand && operators[at](result, operand);
      }
      return result;
    };
  },
};

export const ARITHMETIC: Functions = {
  ...Object.fromEntries(Object.entries(OPERATORS).map(([name, apply]) => [name, binary(apply)])),
  chain,
  uplus: unary(value => (isDuration(value) ? value : mapped(value, same, same))),
  uminus: unary(value => (isDuration(value) ? negated(value) : mapped(value, negate, data => -data))),
  abs: unary(value => mapped(value, abs, Math.abs)),
  floor: rounding('floor'),
  ceil: rounding('ceil'),
  round: rounding('round'),
  rand: { arity: [0, 0], fresh: true, compile: () => () => floating('double', Math.random()) },
};

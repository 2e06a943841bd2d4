// The functional forms, which need not evaluate every argument, and the comparisons (SPARQL 1.2, section 17.4.1).
import type { Expression } from '@mapless/model/internal';
import { compareValues, equalValues, sameTerm } from '../comparison';
import { ValueIndex } from '../ValueIndex';
import { valueOf } from '../values/terms';
import type { Result, Value } from '../values/Value';
import { FALSE, isTrue, TRUE, truth } from '../values/Value';
import type { Functions, IFunction } from './definitions';
import { binary, unary } from './definitions';

/** From this length on, a list of constants is hashed. */
const LONG_LIST = 6;

/** `||` or `&&`. One argument with the `decisive` truth settles it, even if another is an error. */
function connective(decisive: boolean): IFunction {
  return {
    arity: [2, Infinity],
    compile: args => row => {
      let result: boolean | undefined = !decisive;
      for (let at = 0; at < args.length; at++) {
        const verdict = isTrue(args[at](row));
        if (verdict === decisive) {
          return truth(decisive);
        }
        result = verdict === undefined ? undefined : result;
      }
      return truth(result);
    },
  };
}

/** `IN` or `NOT IN`. `found` is what an equal member makes it. */
function membership(found: boolean): IFunction {
  return {
    arity: [1, Infinity],
    compile([first, ...members], _, sources) {
      const index = indexOf(sources.slice(1));
      return row => {
        const value = first(row);
        if (index && value && isDeterminate(value)) {
          return truth(index.equalTo(value).length > 0 === found);
        }
        let result: boolean | undefined = !found;
        for (const member of members) {
          const other = member(row);
          const isEqual = value && other && equalValues(value, other);
          if (isEqual) {
            return truth(found);
          }
          result = isEqual === undefined ? undefined : result;
        }
        return truth(result);
      };
    },
  };
}

function indexOf(members: readonly Expression[]): ValueIndex<true> | undefined {
  const values = members.map(member => (member.type === 'constant' ? valueOf(member.term) : undefined));
  if (values.length < LONG_LIST || !values.every(value => value && isDeterminate(value))) {
    return undefined;
  }
  const index = new ValueIndex<true>();
  values.forEach(value => index.add(value!, true));
  return index;
}

/** Between two such values, `=` is never an error. */
function isDeterminate({ kind }: Value): boolean {
  return kind !== 'opaque' && kind !== 'triple';
}

function comparison(holds: (order: number) => boolean): IFunction {
  return binary((left, right) => {
    const order = compareValues(left, right);
    return order === undefined ? undefined : holds(order) ? TRUE : FALSE;
  });
}

function not(verdict: boolean | undefined): Result {
  return verdict === undefined ? undefined : truth(!verdict);
}

export const LOGIC: Functions = {
  '||': connective(true),
  '&&': connective(false),
  '!': unary(value => not(isTrue(value))),
  '=': binary((left, right) => truth(equalValues(left, right))),
  '!=': binary((left, right) => not(equalValues(left, right))),
  '<': comparison(order => order < 0),
  '>': comparison(order => order > 0),
  '<=': comparison(order => order <= 0),
  '>=': comparison(order => order >= 0),
  sameterm: binary((left, right) => truth(sameTerm(left, right))),
  in: membership(true),
  notin: membership(false),
  bound: {
    arity: [1, 1],
    compile:
      ([variable]) =>
      row =>
        truth(variable(row) !== undefined),
  },
  if: {
    arity: [3, 3],
    compile:
      ([condition, then, otherwise]) =>
      row => {
        const verdict = isTrue(condition(row));
        return verdict === undefined ? undefined : verdict ? then(row) : otherwise(row);
      },
  },
  coalesce: {
    arity: [0, Infinity],
    compile: args => row => args.reduce<Result>((value, arg) => value ?? arg(row), undefined),
  },
};

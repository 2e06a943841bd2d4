// The set functions of SPARQL 1.2, section 18.6.1. No result depends on the order in which the values come.
import type { IAggregateCall } from '@mapless/model/internal';
import { dividedBy } from '../functions/arithmetic';
import type { IShared } from '../functions/definitions';
import { claimText } from '../functions/definitions';
import { str } from '../functions/terms';
import { orderSpellings, orderValues } from '../order';
import type { Exact } from '../values/exact';
import { add, toDouble } from '../values/exact';
import type { Numeric, Result, Value } from '../values/Value';
import { exact, floating, isExact, isNumeric, text } from '../values/Value';
import { FloatingSum } from './FloatingSum';

/** One aggregate of one group. */
export interface IAccumulator {
  /** @param value Nothing for an error or an unbound variable. */
  add(value: Result): void;
  /** Called once, after the last value. */
  result(): Result;
}

/**
 * `DISTINCT` is for the caller to apply.
 * @param ordered The values come sorted, and `GROUP_CONCAT` and `SAMPLE` should take them that way.
 */
export function accumulatorFor(
  { name, separator = ' ' }: IAggregateCall,
  ordered: boolean,
  shared: Pick<IShared, 'claim'> = {},
): IAccumulator {
  switch (name) {
    case 'count':
      return new Count();
    case 'sum':
    case 'avg':
      return new Sum(name === 'avg');
    case 'min':
      return new First(ascending, true);
    case 'max':
      return new First(descending, false);
    case 'sample':
      return new First(ordered ? asTheyCome : orderSpellings, false);
    case 'group_concat':
      return new Concatenation(separator, ordered, shared);
  }
}

const ascending = (left: Value, right: Value): number => orderValues(left, right) || orderSpellings(left, right);
const descending = (left: Value, right: Value): number => orderValues(right, left) || orderSpellings(left, right);
const asTheyCome = (): number => 0;

class Count implements IAccumulator {
  private count = 0;

  public add(value: Result): void {
    this.count += value ? 1 : 0;
  }

  public result(): Result {
    return exact('integer', this.count);
  }
}

const WIDTHS: Record<Numeric['kind'], number> = { integer: 0, decimal: 1, float: 2, double: 3 };

class Sum implements IAccumulator {
  /** The widest type so far; nothing after an error. */
  private kind: Numeric['kind'] | undefined = 'integer';
  private exact: Exact = 0;
  private floating: FloatingSum | undefined = undefined;
  private count = 0;

  public constructor(private readonly averaged: boolean) {}

  public add(value: Result): void {
    if (!this.kind || !value || !isNumeric(value)) {
      this.kind = undefined;
      return;
    }
    if (value.kind !== this.kind && WIDTHS[value.kind] > WIDTHS[this.kind]) {
      this.kind = value.kind;
    }
    if (isExact(value)) {
      this.exact = add(this.exact, value.data);
    } else {
      (this.floating ??= new FloatingSum()).add(value.data);
    }
    this.count++;
  }

  public result(): Result {
    const { kind, count } = this;
    if (!kind) {
      return undefined;
    }
    this.floating?.add(toDouble(this.exact));
    const sum =
      kind === 'float' || kind === 'double' ? floating(kind, this.floating!.total()) : exact(kind, this.exact);
    return this.averaged && count > 0 ? dividedBy(sum, exact('integer', count)) : sum;
  }
}

/** The first value in some order. */
class First implements IAccumulator {
  private first: Result = undefined;
  private failed = false;

  /** @param errorsFirst An error comes before every value, as it does in an ascending `ORDER BY`. */
  public constructor(
    private readonly order: (left: Value, right: Value) => number,
    private readonly errorsFirst: boolean,
  ) {}

  public add(value: Result): void {
    if (!value) {
      this.failed = this.errorsFirst;
    } else if (!this.first || this.order(value, this.first) < 0) {
      this.first = value;
    }
  }

  public result(): Result {
    return this.failed ? undefined : this.first;
  }
}

class Concatenation implements IAccumulator {
  private parts: Value[] | undefined = [];
  private length = 0;

  public constructor(
    private readonly separator: string,
    private readonly ordered: boolean,
    private readonly shared: Pick<IShared, 'claim'>,
  ) {}

  public add(value: Result): void {
    const part = value && str(value);
    if (part) {
      this.parts?.push(part);
      this.length += (part.data as string).length + this.separator.length;
    } else {
      this.parts = undefined;
    }
  }

  public result(): Result {
    claimText(this.shared, this.length);
    const parts = this.ordered ? this.parts : this.parts?.sort(orderValues);
    return parts && text(parts.map(part => part.data).join(this.separator));
  }
}

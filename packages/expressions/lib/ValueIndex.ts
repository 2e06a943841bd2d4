import { formatTerm } from '@mapless/model';
import { equalValues } from './comparison';
import type { Exact } from './values/exact';
import { formatExact, toDouble } from './values/exact';
import { promoted } from './values/numbers';
import { termOf } from './values/terms';
import type { Value } from './values/Value';
import { isDuration, isExact, isMoment, isNumeric } from './values/Value';

type Key = string | number;

/** Some entries by a key of their values. It takes them in when it is first asked, so one that never is costs nothing. */
class Buckets<T> {
  private readonly buckets = new Map<Key, [Value, T][]>();
  private taken = 0;

  public constructor(
    private readonly entries: readonly [Value, T][],
    private readonly keyOf: (value: Value) => Key,
  ) {}

  public like(value: Value): readonly [Value, T][] {
    const { entries, buckets } = this;
    for (; this.taken < entries.length; this.taken++) {
      const entry = entries[this.taken];
      const key = this.keyOf(entry[0]);
      if (!buckets.get(key)?.push(entry)) {
        buckets.set(key, [entry]);
      }
    }
    return (entries.length > 0 && buckets.get(this.keyOf(value))) || [];
  }
}

/**
 * Finds the values that are `=` to a given one, without comparing it with all. No single key would do for numbers:
 * two long integers that differ can both equal one double, so each pair of types is hashed in the type where it meets.
 */
export class ValueIndex<T> {
  private readonly entries: Record<'exact' | 'float' | 'double' | 'other', [Value, T][]> = {
    exact: [],
    float: [],
    double: [],
    other: [],
  };

  private readonly meetings: Record<keyof typeof this.entries, Buckets<T>[]>;

  public constructor() {
    const { exact, float, double, other } = this.entries;
    const by = (entries: [Value, T][], kind: 'float' | 'double'): Buckets<T> =>
      new Buckets(entries, value => (isNumeric(value) ? promoted(value, kind) : NaN));
    const [floats, doubles] = [by(float, 'float'), by(double, 'double')];
    this.meetings = {
      exact: [new Buckets(exact, value => exactKey(value.data as Exact)), floats, doubles],
      float: [by(exact, 'float'), floats, doubles],
      double: [by(exact, 'double'), by(float, 'double'), doubles],
      other: [new Buckets(other, keyOf)],
    };
  }

  public add(value: Value, item: T): void {
    this.entries[familyOf(value)].push([value, item]);
  }

  public equalTo(value: Value): T[] {
    const items: T[] = [];
    for (const buckets of this.meetings[familyOf(value)]) {
      for (const [candidate, item] of buckets.like(value)) {
        if (equalValues(value, candidate)) {
          items.push(item);
        }
      }
    }
    return items;
  }
}

function familyOf(value: Value): 'exact' | 'float' | 'double' | 'other' {
  return isExact(value) ? 'exact' : value.kind === 'float' || value.kind === 'double' ? value.kind : 'other';
}

function exactKey(data: Exact): Key {
  return typeof data === 'number' ? data : formatExact(data);
}

/** The same for values that are equal, and mostly another for those that are not. */
function keyOf(value: Value): Key {
  if (isMoment(value) || isDuration(value)) {
    return isMoment(value) ? exactKey(value.data) : `${exactKey(value.detail)} ${exactKey(value.data)}`;
  }
  if (isNumeric(value)) {
    return Math.fround(toDouble(value.data));
  }
  switch (value.kind) {
    case 'triple':
      return value.data.map(keyOf).join(' ');
    case 'opaque':
      return formatTerm(termOf(value));
    default:
      return String(value.data);
  }
}

// Arithmetic on durations, dates and times (XPath Functions and Operators 3.1, sections 8.4 and 9.7).
// XPath has it for the two kinds of duration only. A plain one is added as XML Schema says: its months first.
import { monthsLater } from '../values/calendar';
import type { Exact } from '../values/exact';
import { add, compare, divide, fromDouble, multiply, negate, subtract, toWhole } from '../values/exact';
import { clockOf, momentAt } from '../values/moments';
import { fewestDigits } from '../values/numbers';
import type { Duration, Moment, Result, Value } from '../values/Value';
import { duration, exact, isDuration, isExact, isNumeric } from '../values/Value';

function hasArithmetic(value: Value): value is Moment {
  return value.kind === 'dateTime' || value.kind === 'date' || value.kind === 'time';
}

export function negated({ kind, data, detail }: Duration): Duration {
  return duration(kind, negate(data), negate(detail));
}

export function addTimes(left: Value, right: Value): Result {
  if (!isDuration(right)) {
    return isDuration(left) ? addTimes(right, left) : undefined;
  }
  if (isDuration(left)) {
    const seconds = add(left.data, right.data);
    const months = add(left.detail, right.detail);
    // No duration is a month less a day.
    const isMixed = compare(seconds, 0) * compare(months, 0) < 0;
    return isMixed ? undefined : duration(left.kind === right.kind ? left.kind : 'duration', seconds, months);
  }
  if (!hasArithmetic(left) || (left.kind === 'time' && right.kind === 'yearMonthDuration')) {
    return undefined;
  }
  return momentAt(left.kind, add(monthsLater(clockOf(left), right.detail), right.data), left.detail);
}

export function subtractTimes(left: Value, right: Value): Result {
  if (isDuration(right)) {
    return addTimes(left, negated(right));
  }
  return hasArithmetic(left) && hasArithmetic(right) && left.kind === right.kind
    ? duration('dayTimeDuration', subtract(left.data, right.data), 0)
    : undefined;
}

export function multiplyTimes(left: Value, right: Value): Result {
  return isDuration(left)
    ? scaled(left, right, multiply)
    : isDuration(right)
      ? scaled(right, left, multiply)
      : undefined;
}

export function divideTimes(left: Value, right: Value): Result {
  if (!isDuration(left)) {
    return undefined;
  }
  if (!isDuration(right)) {
    return right.data === Infinity || right.data === -Infinity
      ? duration(left.kind, 0, 0)
      : scaled(left, right, divide);
  }
  const inMonths = left.data === 0 && right.data === 0;
  const inSeconds = left.detail === 0 && right.detail === 0;
  const ratio = inSeconds ? divide(left.data, right.data) : inMonths ? divide(left.detail, right.detail) : undefined;
  return ratio === undefined ? undefined : exact('decimal', ratio);
}

function scaled(
  { kind, data, detail }: Duration,
  by: Value,
  apply: (length: Exact, factor: Exact) => Exact | undefined,
): Result {
  if (!isNumeric(by) || (!isExact(by) && !Number.isFinite(by.data))) {
    return undefined;
  }
  const factor = isExact(by) ? by.data : fromDouble(fewestDigits(by));
  const seconds = apply(data, factor);
  return seconds === undefined ? undefined : duration(kind, seconds, toWhole(apply(detail, factor)!, 'round'));
}

// The operators `=` and `<`. They give `undefined` for an error.
import { durationOrders } from './values/durations';
import { abs, compare, subtract } from './values/exact';
import { commonKind, promoted } from './values/numbers';
import { termOf } from './values/terms';
import type { Numeric, Value } from './values/Value';
import { isDuration, isLiteral, isMoment, isNumeric } from './values/Value';

const WIDEST_ZONE_SECONDS = 14 * 3600;

/** By code point. JavaScript's `<` goes by UTF-16 unit, which puts U+10000 before U+FFFF. */
export function compareStrings(left: string, right: string): number {
  const length = Math.min(left.length, right.length);
  for (let at = 0; at < length; at++) {
    if (left.charCodeAt(at) !== right.charCodeAt(at)) {
      return left.codePointAt(at)! - right.codePointAt(at)!;
    }
  }
  return left.length - right.length;
}

/** `NaN` if either is. */
function compareNumbers(left: Numeric, right: Numeric): number {
  const kind = commonKind(left, right);
  if (kind === 'integer' || kind === 'decimal') {
    return compare(left.data, right.data);
  }
  const one = promoted(left, kind);
  const other = promoted(right, kind);
  return one === other ? 0 : one - other;
}

/** Below, at or above zero as `left` is less than, equal to or greater than `right`; `NaN` if it is none of these. */
export function compareValues(left: Value, right: Value): number | undefined {
  if (isNumeric(left)) {
    return isNumeric(right) ? compareNumbers(left, right) : undefined;
  }
  if (left.kind === 'string') {
    return right.kind === 'string' && left.detail === right.detail ? compareStrings(left.data, right.data) : undefined;
  }
  if (isMoment(left)) {
    return left.kind === right.kind ? compare(left.data, right.data) : undefined;
  }
  if (left.kind === 'boolean') {
    return right.kind === 'boolean' ? Number(left.data) - Number(right.data) : undefined;
  }
  if (isDuration(left) && isDuration(right)) {
    // Whether a month is longer than 30 days depends on the month.
    const [first, ...others] = durationOrders(left, right);
    return others.every(order => order === first && order !== 0) ? first : undefined;
  }
  return undefined;
}

/**
 * The order of two numbers, dates or instants as -1, 0 or 1, if everyone who compares them finds the same. Nothing if
 * rounding or a missing time zone could change the order.
 */
export function compareBeyondDoubt(left: Value, right: Value): number | undefined {
  if (isNumeric(left) && isNumeric(right)) {
    const [one, other] = [promoted(left, 'double'), promoted(right, 'double')];
    const order = Math.sign(compareNumbers(left, right));
    const isSure = order === (one === other ? 0 : Math.sign(one - other)) && order === compare(left.data, right.data);
    return isSure ? order : undefined;
  }
  if ((left.kind === 'date' || left.kind === 'dateTime') && right.kind === left.kind) {
    const doubt = [left, right].filter(({ detail }) => detail === undefined).length * WIDEST_ZONE_SECONDS;
    const isSure = doubt === 0 || compare(abs(subtract(left.data, right.data)), doubt) > 0;
    return isSure ? compare(left.data, right.data) : undefined;
  }
  return undefined;
}

/** `=`, which falls back on `sameValue` (SPARQL 1.2, section 17.4.2.2). */
export function equalValues(left: Value, right: Value): boolean | undefined {
  if (left.kind === 'opaque' || right.kind === 'opaque') {
    // Its value might be any but a node or a string with a language tag.
    const other = left.kind === 'opaque' ? right : left;
    const differs = !isLiteral(other) || (other.kind === 'string' && other.detail !== '');
    return differs ? false : sameTerm(left, right) || undefined;
  }
  switch (left.kind) {
    case 'iri':
    case 'blank':
    case 'string':
      return left.kind === right.kind && left.data === right.data && left.detail === right.detail;
    case 'triple': {
      if (right.kind !== 'triple') {
        return false;
      }
      const parts = left.data.map((part, at) => sameTerm(part, right.data[at]) || equalValues(part, right.data[at]));
      return parts.includes(undefined) ? undefined : !parts.includes(false);
    }
    default:
      return compareValues(left, right) === 0;
  }
}

export function sameTerm(left: Value, right: Value): boolean {
  return left === right || (left.kind === right.kind && termOf(left).equals(termOf(right)));
}

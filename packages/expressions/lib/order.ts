import { formatTerm } from '@mapless/model';
import { compareStrings } from './comparison';
import { durationOrders } from './values/durations';
import { compare } from './values/exact';
import { termOf } from './values/terms';
import type { Duration, Moment, Numeric, Result, Text, Triple, Value } from './values/Value';

/** SPARQL fixes the places of nodes, literals and triple terms. Dates of every precision share one time line. */
const RANKS: Record<Value['kind'], number> = {
  blank: 1,
  iri: 2,
  integer: 3,
  decimal: 3,
  float: 3,
  double: 3,
  boolean: 4,
  dateTime: 5,
  date: 5,
  gYearMonth: 5,
  gYear: 5,
  time: 6,
  gMonthDay: 7,
  gMonth: 7,
  gDay: 8,
  duration: 9,
  yearMonthDuration: 9,
  dayTimeDuration: 9,
  string: 10,
  opaque: 11,
  triple: 12,
};

/**
 * The order of `ORDER BY` (SPARQL 1.2, section 15.1). It agrees with `<`, and is total where that is not, so a sort
 * has one outcome from any start. Equal values, such as `1` and `1.0`, tie.
 */
export function orderValues(left: Result, right: Result): number {
  if (!left || !right) {
    return Number(left !== undefined) - Number(right !== undefined);
  }
  if (left.kind !== right.kind && RANKS[left.kind] !== RANKS[right.kind]) {
    return RANKS[left.kind] - RANKS[right.kind];
  }
  switch (left.kind) {
    case 'blank':
    case 'iri':
      return compareStrings(left.data, right.data as string);
    case 'string':
      return compareStrings(left.data, right.data as string) || compareStrings(left.detail, (right as Text).detail);
    case 'opaque':
      return orderSpellings(left, right);
    case 'boolean':
      return Number(left.data) - Number(right.data);
    case 'duration':
    case 'yearMonthDuration':
    case 'dayTimeDuration':
      return durationOrders(left, right as Duration)[0];
    case 'triple':
      return left.data.reduce((order, part, at) => order || orderValues(part, (right as Triple).data[at]), 0);
    default: {
      // Numbers are not promoted, since rounding would make ties that are not transitive. NaN comes first.
      const { data } = right as Numeric | Moment;
      return Number.isNaN(left.data) || Number.isNaN(data)
        ? Number(Number.isNaN(data)) - Number(Number.isNaN(left.data))
        : compare(left.data, data);
    }
  }
}

/** An order by how the terms are written, in which only a term ties with itself. It settles what SPARQL leaves open. */
export function orderSpellings(left: Value, right: Value): number {
  if (left === right) {
    return 0;
  }
  const one = termOf(left);
  const other = termOf(right);
  return compareStrings(one.value, other.value) || compareStrings(formatTerm(one), formatTerm(other));
}

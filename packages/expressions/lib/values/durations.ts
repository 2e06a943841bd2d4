// The duration types of XML Schema 1.1, part 2, sections 3.3.6, 3.4.26 and 3.4.27.
import type * as RDF from '@rdfjs/types';
import { DAY, monthsLater, secondsOf } from './calendar';
import type { Exact } from './exact';
import { abs, add, compare, formatExact, multiply, negate, parseExact, split, subtract, toWhole } from './exact';
import type { Duration, DurationKind } from './Value';
import { duration } from './Value';

const DURATION = /^(-)?P(?!$)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(T(?!$)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/u;

export function parseDuration(kind: DurationKind, lexical: string, term?: RDF.Term): Duration | undefined {
  const match = DURATION.exec(lexical);
  if (!match) {
    return undefined;
  }
  const [, minus, years, months, days, time, hours, minutes, seconds] = match;
  if ((kind === 'yearMonthDuration' && (days || time)) || (kind === 'dayTimeDuration' && (years || months))) {
    return undefined;
  }
  const total = (...parts: [string | undefined, number][]): Exact => {
    const sum = parts.reduce<Exact>((all, [count = '0', unit]) => add(all, multiply(parseExact(count), unit)), 0);
    return minus ? negate(sum) : sum;
  };
  return duration(
    kind,
    total([days, DAY], [hours, 3600], [minutes, 60], [seconds, 1]),
    total([years, 12], [months, 1]),
    term,
  );
}

export function formatDuration({ kind, data, detail }: Duration): string {
  if (data === 0 && detail === 0) {
    return kind === 'yearMonthDuration' ? 'P0M' : 'PT0S';
  }
  const part = (count: Exact, unit: string): string => (count === 0 ? '' : formatExact(count) + unit);
  const [years, months] = split(abs(detail), 12);
  const whole = toWhole(abs(data), 'floor');
  const [days, rest] = split(whole, DAY);
  const seconds = add(rest % 60, subtract(abs(data), whole));
  const time = part(Math.floor(rest / 3600), 'H') + part(Math.floor(rest / 60) % 60, 'M') + part(seconds, 'S');
  const sign = compare(data, 0) < 0 || compare(detail, 0) < 0 ? '-' : '';
  return `${sign}P${part(years, 'Y')}${part(months, 'M')}${part(days, 'D')}${time && `T${time}`}`;
}

/** The years and months from which the months that follow differ most in length. */
const STARTS = [
  [1696, 9],
  [1697, 2],
  [1903, 3],
  [1903, 7],
];

/** Which of two durations ends first, from each of those starts. */
export function durationOrders(left: Duration, right: Duration): number[] {
  if (compare(left.detail, right.detail) === 0) {
    return [compare(left.data, right.data)];
  }
  return STARTS.map(([year, month]) => {
    const start = secondsOf({ year, month, day: 1, hour: 0, minute: 0, second: 0 });
    const end = ({ data, detail }: Duration): Exact => add(monthsLater(start, detail), data);
    return compare(end(left), end(right));
  });
}

// The proleptic Gregorian calendar of XML Schema 1.1, in which the year before 1 is 0.
import type { Exact } from './exact';
import { add, multiply, split, subtract, toWhole } from './exact';

export interface IFields {
  year: Exact;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: Exact;
}

export const DAY = 86_400;

// The calendar repeats after 400 years. `Date` thus need only know the years from 2000 to 2399.
const CYCLE_YEARS = 400;
const CYCLE_SECONDS = 146_097 * DAY;
const EPOCH_YEAR = 2000;
const EPOCH_MS = Date.UTC(EPOCH_YEAR, 0, 1);

/** The seconds from the start of 2000, on the same clock. */
export function secondsOf({ year, month, day, hour, minute, second }: IFields): Exact {
  const [cycles, years] = split(subtract(year, EPOCH_YEAR), CYCLE_YEARS);
  const withinCycle = (Date.UTC(EPOCH_YEAR + years, month - 1, day, hour, minute) - EPOCH_MS) / 1000;
  return add(add(multiply(cycles, CYCLE_SECONDS), withinCycle), second);
}

export function fieldsAt(seconds: Exact): IFields {
  const whole = toWhole(seconds, 'floor');
  const [cycles, withinCycle] = split(whole, CYCLE_SECONDS);
  const date = new Date(EPOCH_MS + withinCycle * 1000);
  return {
    year: add(multiply(cycles, CYCLE_YEARS), date.getUTCFullYear()),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: add(subtract(seconds, whole), date.getUTCSeconds()),
  };
}

export function daysIn(year: Exact, month: number): number {
  return new Date(Date.UTC(EPOCH_YEAR + split(year, CYCLE_YEARS)[1], month, 0)).getUTCDate();
}

/** The same day and time some months later, or the last day of a month that is too short. */
export function monthsLater(seconds: Exact, months: Exact): Exact {
  if (months === 0) {
    return seconds;
  }
  const fields = fieldsAt(seconds);
  const [years, index] = split(add(months, fields.month - 1), 12);
  const year = add(fields.year, years);
  return secondsOf({ ...fields, year, month: index + 1, day: Math.min(fields.day, daysIn(year, index + 1)) });
}

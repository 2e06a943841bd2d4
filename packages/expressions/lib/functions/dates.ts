// The parts of dates and times (SPARQL 1.2, section 17.4.5). Each works on every type that has that part.
import type { IFields } from '../values/calendar';
import { fieldsOf, formatZone, hasField } from '../values/moments';
import { duration, exact, isMoment, text } from '../values/Value';
import type { Functions, IFunction } from './definitions';
import { unary } from './definitions';

function field(name: keyof IFields, part: Parameters<typeof hasField>[1]): IFunction {
  const kind = name === 'second' ? 'decimal' : 'integer';
  return unary(value => (isMoment(value) && hasField(value, part) ? exact(kind, fieldsOf(value)[name]) : undefined));
}

export const DATES: Functions = {
  year: field('year', 'Y'),
  month: field('month', 'M'),
  day: field('day', 'D'),
  hours: field('hour', 'H'),
  minutes: field('minute', 'H'),
  seconds: field('second', 'H'),
  timezone: unary(value =>
    isMoment(value) && value.detail !== undefined ? duration('dayTimeDuration', value.detail * 60, 0) : undefined,
  ),
  tz: unary(value => (isMoment(value) ? text(formatZone(value.detail)) : undefined)),
};

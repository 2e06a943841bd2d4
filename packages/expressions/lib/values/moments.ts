// The date and time types of XML Schema 1.1, part 2, sections 3.3.7 to 3.3.14.
import type * as RDF from '@rdfjs/types';
import type { IFields } from './calendar';
import { daysIn, fieldsAt, secondsOf } from './calendar';
import type { Exact } from './exact';
import { add, formatExact, parseExact, subtract } from './exact';
import type { Moment, MomentKind } from './Value';
import { moment } from './Value';

/** How each type is written: Y, M and D are the year, month and day, and H is the time of day. */
const LAYOUTS: Record<MomentKind, string> = {
  dateTime: 'Y-M-DTH',
  date: 'Y-M-D',
  time: 'H',
  gYear: 'Y',
  gYearMonth: 'Y-M',
  gMonth: '--M',
  gMonthDay: '--M-D',
  gDay: '---D',
};

const PARTS: Record<string, string> = {
  Y: String.raw`(?<year>-?(?:[1-9]\d{4,}|\d{4}))`,
  M: '(?<month>0[1-9]|1[0-2])',
  D: String.raw`(?<day>0[1-9]|[12]\d|3[01])`,
  H: String.raw`(?<hour>[01]\d|2[0-4]):(?<minute>[0-5]\d):(?<second>[0-5]\d(?:\.\d+)?)`,
};
const ZONE = String.raw`(?<zone>Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))?`;

/** XPath puts a value without a year in this leap year. */
const REFERENCE_YEAR = 1972;

const patterns: Partial<Record<MomentKind, RegExp>> = {};

export function parseMoment(kind: MomentKind, lexical: string, term?: RDF.Term): Moment | undefined {
  patterns[kind] ??= new RegExp(`^${LAYOUTS[kind].replaceAll(/[YMDH]/gu, part => PARTS[part])}${ZONE}$`, 'u');
  const parts: Partial<Record<string, string>> | undefined = patterns[kind].exec(lexical)?.groups;
  if (!parts) {
    return undefined;
  }
  const year = parts.year ? parseExact(parts.year) : REFERENCE_YEAR;
  const month = Number(parts.month ?? 1);
  const day = Number(parts.day ?? 1);
  const hour = Number(parts.hour ?? 0);
  const minute = Number(parts.minute ?? 0);
  const second = parts.second ? parseExact(parts.second) : 0;
  if ((day > 28 && day > daysIn(year, month)) || (hour === 24 && (minute !== 0 || second !== 0))) {
    return undefined;
  }
  const fields = { year, month, day, hour: kind === 'time' ? hour % 24 : hour, minute, second };
  return onClock(kind, secondsOf(fields), parseZone(parts.zone), term);
}

function parseZone(zone: string | undefined): number | undefined {
  if (zone === undefined || zone === 'Z') {
    return zone ? 0 : undefined;
  }
  const minutes = Number(zone.slice(1, 3)) * 60 + Number(zone.slice(4));
  return zone.startsWith('-') ? 0 - minutes : minutes;
}

/** A value without a time zone is taken to be in UTC, which is the implicit time zone of every query. */
function onClock(kind: MomentKind, seconds: Exact, zone: number | undefined, term?: RDF.Term): Moment {
  return moment(kind, zone ? subtract(seconds, zone * 60) : seconds, zone, term);
}

/** What a clock in its own time zone shows, in seconds. */
export function clockOf({ data, detail: zone }: Moment): Exact {
  return zone ? add(data, zone * 60) : data;
}

export function fieldsOf(value: Moment): IFields {
  return fieldsAt(clockOf(value));
}

export function hasField({ kind }: Moment, part: 'Y' | 'M' | 'D' | 'H'): boolean {
  return LAYOUTS[kind].includes(part);
}

/** The value of this type at a time on a clock. The fields that the type lacks are dropped. */
export function momentAt(kind: MomentKind, seconds: Exact, zone: number | undefined): Moment {
  if (kind === 'dateTime') {
    return onClock(kind, seconds, zone);
  }
  const layout = LAYOUTS[kind];
  const fields = fieldsAt(seconds);
  const kept = {
    ...(layout.includes('H') ? fields : { hour: 0, minute: 0, second: 0 }),
    year: layout.includes('Y') ? fields.year : REFERENCE_YEAR,
    month: layout.includes('M') ? fields.month : 1,
    day: layout.includes('D') ? fields.day : 1,
  };
  return onClock(kind, secondsOf(kept), zone);
}

export function formatMoment(value: Moment): string {
  const { year, month, day, hour, minute, second } = fieldsOf(value);
  const parts: Record<string, string> = {
    Y: padded(year, 4),
    M: padded(month),
    D: padded(day),
    H: `${padded(hour)}:${padded(minute)}:${padded(second)}`,
  };
  return LAYOUTS[value.kind].replaceAll(/[YMDH]/gu, part => parts[part]) + formatZone(value.detail);
}

export function formatZone(zone: number | undefined): string {
  if (!zone) {
    return zone === 0 ? 'Z' : '';
  }
  return `${zone < 0 ? '-' : '+'}${padded(Math.floor(Math.abs(zone) / 60))}:${padded(Math.abs(zone) % 60)}`;
}

function padded(number: Exact, width = 2): string {
  return formatExact(number).replace(/\d+/u, digits => digits.padStart(width, '0'));
}

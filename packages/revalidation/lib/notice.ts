import type { INotice } from '@mapless/model';
import { counted } from '@mapless/model/internal';

const UNITS = [
  ['day', 86_400_000],
  ['hour', 3_600_000],
  ['minute', 60_000],
  ['second', 1000],
] as const;

/** @param seen For each copy that was taken unasked, when its server last vouched for it. */
export function unconfirmedNotice(seen: readonly number[]): INotice {
  const age = Math.max(0, Date.now() - seen.reduce((one, other) => Math.min(one, other)));
  const [unit, ms] = UNITS.find(([, length]) => age >= length) ?? UNITS[3];
  const message =
    `The documents of the rows are confirmed, but the walk used ${counted(seen.length, 'kept response')} without ` +
    `asking, up to ${counted(Math.floor(age / ms), unit)} old. Newer rows can be missing, and negation, counts and ` +
    'order can be out of date. For a current answer, use --revalidate listed.';
  return { message, facts: { kind: 'unconfirmed', count: seen.length, ageMs: age } };
}

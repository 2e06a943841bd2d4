import type { ReuseRule } from '@mapless/model';

/** What is known of a kept response when its reuse is decided. */
export type Copy = Parameters<Exclude<ReuseRule, string>>[0];

/** Dates are in whole seconds, so an edit just after a copy was read may leave the document's date as it was. */
const MARGIN_MS = 2000;
/** The margin where the time of reading is known only by our own clock, which may be ahead of the server's. */
const OWN_CLOCK_MARGIN_MS = 300_000;

/** Whether a copy was read so long after this date that any later edit must have another date. */
export function wasReadWellAfter({ headers, seen }: Copy, date: number): boolean {
  // A browser hides the header `Date` of another origin.
  return date <= (headers.date === undefined ? seen - OWN_CLOCK_MARGIN_MS : Date.parse(headers.date) - MARGIN_MS);
}

/** How to ask about a copy. A request on the condition of a date that is too recent could miss an edit. */
export function wayToAsk(copy: Copy): 'confirm' | 'never' {
  const { etag, 'last-modified': modified } = copy.headers;
  return etag === undefined && modified !== undefined && !wasReadWellAfter(copy, Date.parse(modified))
    ? 'never'
    : 'confirm';
}

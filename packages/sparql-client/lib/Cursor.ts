import type { IRows } from './Endpoint';

/** Each page is this many times as long as the one before, up to a bound. */
const GROWTH = 4;
const MAX_PAGE = 50_000;
const MIN_PAGE = 100;
/** An answer with a multiple of this many rows may have been cut by a server that does not say so. */
const ROUND = 1000;

/**
 * The place in a `SELECT DISTINCT` that is read in pages. SPARQL promises no order without `ORDER BY`, but sorting is more
 * than a large endpoint can do. So the order is checked: each page starts with the last row of the page before, and
 * no other row may come twice. With as many different rows as there are places in the answer, none has been missed.
 */
export class Cursor {
  private offset = 0;
  /** The hash of the row at `offset`, if that has been read. */
  private overlap?: number;
  private maxLimit = MAX_PAGE;
  private readonly seen = new Set<number>();

  /** @param sorting Virtuoso sorts more than 10,000 rows only in a subquery. */
  public constructor(
    private limit: number,
    public readonly sorting?: 'plain' | 'subquery',
  ) {}

  public get isAtStart(): boolean {
    return this.offset === 0;
  }

  /** A cursor at the start, with the same length of pages. */
  public restarted(sorting = this.sorting): Cursor {
    return new Cursor(this.limit, sorting);
  }

  /** The query for the page at this place. */
  public query(variables: string, where: string): string {
    const select = `SELECT DISTINCT ${variables} WHERE { ${where} }${this.sorting ? ` ORDER BY ${variables}` : ''}`;
    const slice = `LIMIT ${this.limit}${this.offset > 0 ? ` OFFSET ${this.offset}` : ''}`;
    return `${this.sorting === 'subquery' ? `SELECT * WHERE { { ${select} } }` : select} ${slice}`;
  }

  /** Makes the pages shorter, and tells whether that was possible. */
  public shorten(): boolean {
    const canShorten = this.limit > MIN_PAGE;
    this.limit = this.maxLimit = Math.max(Math.floor(this.limit / 10), MIN_PAGE);
    return canShorten;
  }

  /** Whether rows can follow those of this page. */
  public hasMoreAfter({ raw: { length }, isCapped }: IRows): boolean {
    return length > (this.overlap === undefined ? 0 : 1) && (isCapped || length === this.limit || length % ROUND === 0);
  }

  /** Moves past a page. False if the page shows that the order, or the data, is not the same from page to page. */
  public pass({ raw }: IRows): boolean {
    const hashes = raw.map(hashOf);
    const fresh = this.overlap === undefined ? hashes : hashes.slice(1);
    if ((this.overlap ?? hashes[0]) !== hashes[0] || fresh.some(hash => this.seen.has(hash))) {
      return false;
    }
    fresh.forEach(hash => this.seen.add(hash));
    // A server that gives one row at a time leaves no room for an overlap.
    this.overlap = hashes.length > 1 ? hashes.at(-1) : undefined;
    this.offset += Math.max(hashes.length - 1, 1);
    this.limit = Math.min(this.limit * GROWTH, this.maxLimit);
    return true;
  }
}

/** A 53-bit hash of a row as the server wrote it, in whichever order its members come. */
function hashOf(row: object): number {
  const membersOf = (value: unknown): string =>
    typeof value === 'object' && value
      ? Object.entries(value)
          .map(([key, member]) => `${key}\0${membersOf(member)}`)
          .sort()
          .join('\x01')
      : String(value);
  const text = membersOf(row);
  let [high, low] = [0x811c9dc5, 0x9e3779b9];
  for (let at = 0; at < text.length; at++) {
    high = Math.imul(high ^ text.charCodeAt(at), 0x01000193);
    low = Math.imul(low ^ text.charCodeAt(at), 0x5bd1e995);
    low ^= low >>> 15;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

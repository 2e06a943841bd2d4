import type { ISharedCrawl } from './crawls';

/** The version of the keys, the values and the stores' layouts, which docs/metadata-cache.md describes. */
export const FORMAT_VERSION = 2;

export type Entry = readonly [key: string, value: string];

/**
 * What a store is opened for: a query, or a command of `mapless cache` that reads, adds or removes entries. Reading and
 * removing make no new cache. Removing migrates nothing, so that it works in a cache that is full or damaged.
 */
export type StoreAccess = 'query' | 'read' | 'add' | 'remove';

export interface IPage {
  entries: Entry[];
  /** Where the next page starts, unless this is the last. */
  cursor?: string;
}

/**
 * Where a metadata cache lives. Calls take effect in the order in which they are made. A store that is idle does not keep the process
 * alive, and one that cannot go on rejects with the cause.
 */
export interface IMetadataStore {
  get(keys: readonly string[]): Promise<(string | undefined)[]>;
  /** Writes all or none, and then drops the entries that were seen longest ago until at most `maxBytes` are left. */
  put(entries: readonly Entry[], maxBytes: number): Promise<void>;
  delete(keys: readonly string[]): Promise<void>;
  /** @param words If there are any, only the entries whose value holds one of them. */
  scan(prefix: string, words: readonly string[], cursor?: string): Promise<IPage>;
  /**
   * The keys of the entries that have a posting with one of these prefixes, by `postingsOf`. For a store without this
   * method, each query that asks reads all entries.
   */
  find?(prefixes: readonly string[]): Promise<string[]>;
  /**
   * Joins the run of a crawl that has not ended, or begins one. Without this method, each `cache fill` crawls alone.
   * @param crawl A short name that is the same for all fills with the same seeds and bounds.
   */
  joinCrawl?(crawl: string): Promise<ISharedCrawl>;
  /** Ends the runs that are under way, before entries that they count as done are removed. */
  abandonCrawls?(): Promise<void>;
  close(): Promise<void>;
}

export async function* pagesOf(
  store: IMetadataStore,
  prefix = '',
  words: readonly string[] = [],
): AsyncGenerator<Entry[]> {
  let cursor: string | undefined;
  // Redis may give an entry twice while its table is resized.
  const given = new Set<string>();
  do {
    const page = await store.scan(prefix, words, cursor);
    cursor = page.cursor;
    yield page.entries.filter(([key]) => !given.has(key) && given.add(key));
  } while (cursor !== undefined);
}

export function holdsAny(value: string, words: readonly string[]): boolean {
  return words.length === 0 || words.some(word => value.includes(word));
}

/** Every value starts with the time at which it was seen. */
export function seenOf(value: string): number {
  return Number.parseInt(value.slice(1, 18), 10) || 0;
}

/** What stands before the index at the end of a summary's value. Inside a string, its quotes would be escaped. */
const INDEX_MARK = ',{"index":"';
/** The number of characters in one record of that index, and in the fingerprint at the end of a key. */
export const RECORD_LENGTH = 13;
export const KEY_LENGTH = 8;

/** For a store that works out the postings in its own language, and so cannot call `postingsOf`. */
export const INDEX_LAYOUT = { mark: INDEX_MARK, recordLength: RECORD_LENGTH, keyLength: KEY_LENGTH } as const;

/** All the records of a value's index as one string, if the value has an index. */
export function recordsIn(value: string): string | undefined {
  const mark = value.endsWith('"}]') ? value.lastIndexOf(INDEX_MARK) : -1;
  return mark < 0 ? undefined : value.slice(mark + INDEX_MARK.length, -3);
}

/** The strings under which an entry is found: its partition, a record of its index, and the end of its key. */
export function postingsOf([key, value]: Entry): string[] {
  const records = recordsIn(value) ?? '';
  const [partition, document] = [key.slice(0, key.indexOf('/') + 1), key.slice(-KEY_LENGTH)];
  return Array.from(
    { length: records.length / RECORD_LENGTH },
    (_, at) => partition + records.slice(at * RECORD_LENGTH, (at + 1) * RECORD_LENGTH) + document,
  );
}

export function keyOfPosting(posting: string): string {
  return `${posting.slice(0, posting.indexOf('/'))}/d/${posting.slice(-KEY_LENGTH)}`;
}

/** An entry's size in bytes, near enough: entries are ASCII, apart from a rare IRI. */
export function sizeOf([key, value]: Entry): number {
  return key.length + value.length;
}

/** The keys to drop from a store that is over its bound. A quarter goes at once, since this reads every entry. */
export function oldestKeys(entries: Iterable<Entry>, maxBytes: number): string[] {
  const all = Array.from(entries, entry => ({ key: entry[0], seen: seenOf(entry[1]), size: sizeOf(entry) }));
  let room = maxBytes * 0.75;
  return all
    .sort((left, right) => right.seen - left.seen)
    .filter(({ size }) => size > maxBytes * 0.75 || (room -= size) < 0)
    .map(({ key }) => key);
}

/** Throws unless this code reads a store's version. An entry of format 1 is one of format 2 without an index. */
export function checkVersion(version: unknown): void {
  if (version !== FORMAT_VERSION && version !== 1) {
    throw new Error(
      Number.isInteger(version) && (version as number) > FORMAT_VERSION
        ? `it has format ${version}, which is newer than this Mapless's ${FORMAT_VERSION}`
        : 'it is damaged: its format version cannot be read',
    );
  }
}

/** A cache's location without its password, for messages. */
export function shownLocation(where: string): string {
  return where.replace(/(?<=^\w+:\/\/).*@/su, '').replace(/(?<=^\w+:\/\/[^?]*)\?.*/su, '');
}

/** The name of the store for a location: `memory`, a URL's scheme, or `lmdb` for a folder. */
export function storeNameOf(where: string): string {
  const scheme = /^([a-z][a-z\d+.-]*):\/\//iu.exec(where)?.[1].toLowerCase();
  return scheme === 'rediss' ? 'redis' : (scheme ?? (where === 'memory' ? 'memory' : 'lmdb'));
}

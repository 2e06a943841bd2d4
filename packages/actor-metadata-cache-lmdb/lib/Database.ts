import type { Entry, IPage } from '@mapless/metadata';
// The package's index would load what only a query needs, and the query waits for this process to start.
import { holdsAny, oldestKeys, sizeOf } from '@mapless/metadata/lib/store';
import type { RootDatabase } from 'lmdb';
import { open } from 'lmdb';

/** The sum of the entries' sizes. It sorts before every entry. */
const BYTES = '#bytes';
const FIRST_ENTRY = '0';
const PAGE_ENTRIES = 5000;

/** The entries in LMDB. Each write is one transaction, so other processes and `kill -9` find all of it or none. */
export class Database {
  private readonly db: RootDatabase<string, string>;

  public constructor(folder: string) {
    this.db = open({ path: folder, noSubdir: false, encoding: 'string', overlappingSync: false, mapSize: 2 ** 32 });
  }

  public get(keys: readonly string[]): (string | undefined)[] {
    this.db.resetReadTxn();
    return keys.map(key => this.db.get(key));
  }

  public put(entries: readonly Entry[], maxBytes: number): void {
    this.change(bytes => {
      for (const entry of entries) {
        bytes += sizeOf(entry) - this.sizeAt(entry[0]);
        this.db.putSync(...entry);
      }
      return bytes > maxBytes ? bytes - this.remove(oldestKeys(this.entries(FIRST_ENTRY), maxBytes)) : bytes;
    });
  }

  public delete(keys: readonly string[]): void {
    this.change(bytes => bytes - this.remove(keys));
  }

  public scan(prefix: string, words: readonly string[], cursor = prefix || FIRST_ENTRY): IPage {
    this.db.resetReadTxn();
    const entries: Entry[] = [];
    let visited = 0;
    for (const entry of this.entries(cursor)) {
      if (!entry[0].startsWith(prefix)) {
        break;
      }
      if (visited++ === PAGE_ENTRIES) {
        return { entries, cursor: entry[0] };
      }
      if (holdsAny(entry[1], words)) {
        entries.push(entry);
      }
    }
    return { entries };
  }

  private entries(start: string): Iterable<Entry> {
    return this.db.getRange({ start }).map(({ key, value }): Entry => [key, value]);
  }

  /** @param write Takes the size of the store, and gives it as it is afterwards. */
  private change(write: (bytes: number) => number): void {
    this.db.transactionSync(() => {
      this.db.putSync(BYTES, String(write(Number(this.db.get(BYTES) ?? 0))));
    });
  }

  private sizeAt(key: string): number {
    const value = this.db.get(key);
    return value === undefined ? 0 : sizeOf([key, value]);
  }

  /** Returns the size of what it removed. */
  private remove(keys: readonly string[]): number {
    let bytes = 0;
    for (const key of keys) {
      bytes += this.sizeAt(key);
      this.db.removeSync(key);
    }
    return bytes;
  }
}

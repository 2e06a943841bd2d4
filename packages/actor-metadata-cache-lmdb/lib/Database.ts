import type { Entry, IPage, Migration } from '@mapless/metadata';
import { holdsAny, keyOfPosting, oldestKeys, postingsOf, sizeOf } from '@mapless/metadata';
import type { RootDatabase } from 'lmdb';
import { open } from 'lmdb';

/** The sum of the entries' sizes. It sorts before every entry. */
const BYTES = '#bytes';
/** The postings are keys without a value. They sort before every entry too. */
const POSTING = '#i/';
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
        bytes += this.write(...entry);
      }
      return bytes > maxBytes ? bytes - this.remove(oldestKeys(this.entries(FIRST_ENTRY), maxBytes)) : bytes;
    });
  }

  public delete(keys: readonly string[]): void {
    this.change(bytes => bytes - this.remove(keys));
  }

  public adopt(changes: readonly Migration[]): void {
    const due = changes.filter(([, old, value]) => old !== value);
    if (due.length > 0) {
      this.change(bytes =>
        due.reduce((sum, [key, old, value]) => (this.db.get(key) === old ? sum + this.write(key, value) : sum), bytes),
      );
    }
  }

  public find(prefixes: readonly string[]): string[] {
    this.db.resetReadTxn();
    const keys = new Set<string>();
    for (const prefix of prefixes) {
      for (const key of this.db.getKeys({ start: POSTING + prefix, end: `${POSTING}${prefix}~` })) {
        keys.add(keyOfPosting(key.slice(POSTING.length)));
      }
    }
    return [...keys];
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

  /** Sets or removes an entry with its postings, and returns by how much the size has grown. */
  private write(key: string, value?: string): number {
    const { db } = this;
    const old = db.get(key);
    const [before, after] = [old, value].map(text => postingsOf([key, text ?? '']));
    if (before.length !== after.length || before.some((posting, at) => posting !== after[at])) {
      before.forEach(posting => db.removeSync(POSTING + posting));
      after.forEach(posting => db.putSync(POSTING + posting, ''));
    }
    if (value === undefined) {
      db.removeSync(key);
    } else {
      db.putSync(key, value);
    }
    const size = (text?: string): number => (text === undefined ? 0 : sizeOf([key, text]));
    return size(value) - size(old);
  }

  /** Returns the size of what it removed. */
  private remove(keys: readonly string[]): number {
    return keys.reduce((bytes, key) => bytes - this.write(key), 0);
  }
}

import type { Entry, IMetadataStore, IPage, ISharedCrawl, StoreAccess } from '@mapless/metadata';
import { checkVersion, FORMAT_VERSION, holdsAny, keyOfPosting, migrate, seenOf } from '@mapless/metadata';
import { Connection } from './Connection';
import { RunRecord } from './runs';
import { ADOPT, BEHIND, DELETE, ENTRIES, FIND, KEYS, PUT, VERSION } from './scripts';

const PAGE_ENTRIES = 2000;
const MAX_REPAIRS = 3;

type Arguments = readonly (string | number)[];

export class RedisStore implements IMetadataStore {
  private repairing?: Promise<void>;

  public static async open(url: string, access: StoreAccess): Promise<RedisStore> {
    const store = new RedisStore(new Connection(url));
    try {
      const version = await store.connection.call(redis => redis.get(VERSION));
      checkVersion(version === null ? FORMAT_VERSION : Number(version));
      if (access !== 'remove') {
        // It asks for nothing, and so only brings the index up to date.
        await store.find([]);
      }
    } catch (error) {
      await store.close();
      throw error;
    }
    return store;
  }

  private constructor(private readonly connection: Connection) {}

  public async get(keys: readonly string[]): Promise<(string | undefined)[]> {
    const values = keys.length > 0 ? await this.connection.call(redis => redis.call('hmget', [ENTRIES, ...keys])) : [];
    return (values as (string | null)[]).map(value => value ?? undefined);
  }

  public async put(entries: readonly Entry[], maxBytes: number): Promise<void> {
    await this.runInStep(PUT, [maxBytes, ...entries.flatMap(([key, value]) => [key, seenOf(value), value])]);
  }

  public async delete(keys: readonly string[]): Promise<void> {
    await this.run(DELETE, keys);
  }

  public async find(prefixes: readonly string[]): Promise<string[]> {
    const postings = (await this.runInStep(FIND, prefixes)) as string[][];
    return [...new Set(postings.flat().map(keyOfPosting))];
  }

  public async scan(prefix: string, words: readonly string[], cursor = '0'): Promise<IPage> {
    const [next, fields] = await this.connection.call(redis =>
      redis.hscan(ENTRIES, cursor, 'MATCH', `${prefix}*`, 'COUNT', PAGE_ENTRIES),
    );
    const entries = fields.flatMap((value, at): Entry[] =>
      at % 2 === 1 && holdsAny(value, words) ? [[fields[at - 1], value]] : [],
    );
    return { entries, cursor: next === '0' ? undefined : next };
  }

  public async joinCrawl(crawl: string): Promise<ISharedCrawl> {
    // BullMQ is large, and no query needs it.
    const { SharedCrawl } = await import('./SharedCrawl');
    return new SharedCrawl(this.connection, await RunRecord.join(this.connection, crawl));
  }

  public async abandonCrawls(): Promise<void> {
    for (const record of await RunRecord.all(this.connection)) {
      await record.remove();
    }
  }

  public close(): Promise<void> {
    return this.connection.close();
  }

  private run(script: string, args: Arguments): Promise<unknown> {
    return this.connection.call(redis => redis.call('eval', [script, KEYS.length, ...KEYS, FORMAT_VERSION, ...args]));
  }

  /** A cache of format 1, and one that has lost a key, are both mended by adopting every entry. */
  private async runInStep(script: string, args: Arguments): Promise<unknown> {
    for (let repairs = 0; repairs <= MAX_REPAIRS; repairs++) {
      const result = await this.run(script, args);
      if (result !== BEHIND) {
        return result;
      }
      this.repairing ??= migrate(this, changes =>
        this.run(
          ADOPT,
          changes.flatMap(([key, old, value]) => [key, seenOf(value), old, value === old ? '' : value]),
        ),
      ).finally(() => (this.repairing = undefined));
      await this.repairing;
    }
    throw new Error('it is full: the server evicts its keys as fast as they are written');
  }
}

import type { Entry, IMetadataStore, IPage } from '@mapless/metadata';
import { checkVersion, FORMAT_VERSION, holdsAny, seenOf } from '@mapless/metadata';
import { messageOf } from '@mapless/model/lib/internal';
import { Redis } from 'ioredis';
import { DELETE, ENTRIES, KEYS, PUT, VERSION } from './scripts';

const PATIENCE_MS = 5000;
const PAGE_ENTRIES = 2000;

export class RedisStore implements IMetadataStore {
  private waiting = 0;
  /** Why the connection broke. A command only says that it did. */
  private cause?: string;

  public static async open(url: string): Promise<RedisStore> {
    // A query does better without the cache than waiting for it, so nothing is tried twice. The next one connects anew.
    const redis = new Redis(url, {
      lazyConnect: true,
      retryStrategy: () => null,
      enableOfflineQueue: false,
      connectTimeout: PATIENCE_MS,
      commandTimeout: PATIENCE_MS,
      disconnectTimeout: 0,
    });
    const store = new RedisStore(redis);
    try {
      const version = await store.call(() => redis.connect().then(() => redis.get(VERSION)));
      checkVersion(version === null ? FORMAT_VERSION : Number(version));
    } catch (error) {
      await store.close();
      throw error;
    }
    return store;
  }

  private constructor(private readonly redis: Redis) {
    redis.on('error', error => (this.cause ??= messageOf(error) || (error as NodeJS.ErrnoException).code));
  }

  public async get(keys: readonly string[]): Promise<(string | undefined)[]> {
    const values = keys.length > 0 ? await this.call(() => this.redis.call('hmget', [ENTRIES, ...keys])) : [];
    return (values as (string | null)[]).map(value => value ?? undefined);
  }

  public put(entries: readonly Entry[], maxBytes: number): Promise<void> {
    return this.run(PUT, [maxBytes, ...entries.flatMap(([key, value]) => [key, seenOf(value), value])]);
  }

  public delete(keys: readonly string[]): Promise<void> {
    return this.run(DELETE, keys);
  }

  public async scan(prefix: string, words: readonly string[], cursor = '0'): Promise<IPage> {
    const [next, fields] = await this.call(() =>
      this.redis.hscan(ENTRIES, cursor, 'MATCH', `${prefix}*`, 'COUNT', PAGE_ENTRIES),
    );
    const entries = fields.flatMap((value, at): Entry[] =>
      at % 2 === 1 && holdsAny(value, words) ? [[fields[at - 1], value]] : [],
    );
    return { entries, cursor: next === '0' ? undefined : next };
  }

  public async close(): Promise<void> {
    if (this.waiting > 0) {
      await this.call(() => this.redis.ping());
    }
    this.redis.disconnect();
  }

  private async run(script: string, args: readonly (string | number)[]): Promise<void> {
    await this.call(() => this.redis.call('eval', [script, KEYS.length, ...KEYS, FORMAT_VERSION, ...args]));
  }

  /** Keeps the process alive only while it waits for a reply. */
  private async call<T>(command: () => Promise<T>): Promise<T> {
    this.waiting++;
    this.redis.stream?.ref();
    try {
      return await command();
    } catch (cause) {
      throw new Error(this.explain(cause as Error), { cause });
    } finally {
      if (--this.waiting === 0) {
        this.redis.stream?.unref();
      }
    }
  }

  private explain({ name, message }: Error): string {
    const reply = message.replace(/ script: .*/su, '');
    if (name !== 'ReplyError') {
      return `it is unreachable: ${this.cause ?? (/timed out/u.test(reply) ? reply : 'the connection is closed')}`;
    }
    if (/\bOOM\b/u.test(reply)) {
      return `it is full: ${reply}`;
    }
    return /WRONGTYPE/u.test(reply) ? `it is damaged: ${reply}` : reply;
  }
}

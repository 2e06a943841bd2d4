import { isIP } from 'node:net';
import { messageOf } from '@mapless/model/lib/internal';
import type { RedisOptions } from 'ioredis';
import { Redis } from 'ioredis';

const PATIENCE_MS = 5000;
const MAX_MOVES = 5;

/** The connection to the server that has the cache's keys. In a cluster it goes where it is sent. */
export class Connection {
  private redis: Redis;
  private ready: Promise<unknown>;
  private waiting = 0;
  /** Why the connection broke. A command only says that it did. */
  private cause?: string;

  public constructor(url: string) {
    const { protocol, hostname, pathname } = new URL(url);
    if (!/^\/?\d*$/u.test(pathname)) {
      throw new Error(`${pathname.slice(1)} is not the number of a database`);
    }
    const isNamed = !isIP(hostname.replace(/^\[|\]$/gu, ''));
    // A query does better without the cache than waiting for it, so nothing is tried twice. The next one connects anew.
    this.redis = new Redis(url, {
      lazyConnect: true,
      retryStrategy: () => null,
      enableOfflineQueue: false,
      connectTimeout: PATIENCE_MS,
      commandTimeout: PATIENCE_MS,
      disconnectTimeout: 0,
      // A host with many databases behind one address picks the certificate by this name.
      ...(protocol === 'rediss:' && { tls: isNamed ? { servername: hostname } : {} }),
    });
    this.ready = this.connect();
  }

  /** For further connections to the same server. */
  public get options(): RedisOptions {
    const { host, port, family, db, username, password, tls } = this.redis.options;
    return { host, port, family, db, username, password, tls };
  }

  /** Keeps the process alive only while it waits for a reply. */
  public async call<T>(command: (redis: Redis) => Promise<T>): Promise<T> {
    this.waiting++;
    try {
      return await this.send(command);
    } catch (cause) {
      throw new Error(this.explain(cause as Error), { cause });
    } finally {
      if (--this.waiting === 0) {
        this.redis.stream?.unref();
      }
    }
  }

  public async close(): Promise<void> {
    try {
      if (this.waiting > 0) {
        await this.call(redis => redis.ping());
      }
    } finally {
      this.redis.disconnect();
    }
  }

  private async connect(): Promise<void> {
    const { redis } = this;
    redis.on('error', error => (this.cause ??= messageOf(error) || (error as NodeJS.ErrnoException).code));
    await redis.connect();
    // The client goes on in database 0 if the server refuses the one that it asks for.
    if (redis.options.db) {
      await redis.select(redis.options.db);
    }
  }

  private async send<T>(command: (redis: Redis) => Promise<T>, moves = 0): Promise<T> {
    const { redis, ready } = this;
    redis.stream?.ref();
    await ready;
    try {
      return await command(redis);
    } catch (error) {
      const [, host, port] = /^MOVED \d+ \[?(.*?)\]?:(\d+)$/u.exec(messageOf(error)) ?? [];
      if (port === undefined || moves === MAX_MOVES) {
        throw error;
      }
      if (this.redis === redis) {
        this.redis = redis.duplicate({ host: host || redis.options.host, port: Number(port) });
        this.ready = this.connect();
        // The commands that are under way get their answers first.
        redis.quit().catch(() => undefined);
      }
      return this.send(command, moves + 1);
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

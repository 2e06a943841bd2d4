import { isIP } from 'node:net';
import type { ConnectionOptions } from 'bullmq';
import type { RedisOptions } from 'ioredis';
import { Redis } from 'ioredis';

const PATIENCE_MS = 5000;
const MAX_MOVES = 5;
const TIMED_OUT = /^(?:Command timed out|Socket timeout)/u;

/**
 * Nothing is tried twice: a query does better without the cache than waiting for it, and a fill can be started again
 * where it stopped. The check that the server is ready needs INFO, which many hosts forbid.
 */
const SETTINGS = {
  retryStrategy: () => null,
  enableReadyCheck: false,
  connectTimeout: PATIENCE_MS,
  disconnectTimeout: 0,
} satisfies RedisOptions;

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
    this.redis = new Redis(url, {
      ...SETTINGS,
      lazyConnect: true,
      enableOfflineQueue: false,
      commandTimeout: PATIENCE_MS,
      // A host with many databases behind one address picks the certificate by this name.
      ...(protocol === 'rediss:' && { tls: isNamed ? { servername: hostname } : {} }),
    });
    this.ready = this.connect();
  }

  /** The options for BullMQ's connections to the same server. */
  public get options(): ConnectionOptions {
    const { host, port, family, db, username, password, tls } = this.redis.options;
    const server = { host, port, family, db, username, password, tls };
    return { ...SETTINGS, ...server, socketTimeout: PATIENCE_MS, maxRetriesPerRequest: null };
  }

  /** Keeps the process alive only while it waits for a reply. */
  public async call<T>(command: (redis: Redis) => Promise<T>): Promise<T> {
    this.waiting++;
    try {
      return await this.send(command);
    } catch (cause) {
      if (TIMED_OUT.test((cause as Error).message)) {
        // The further commands fail at once, and do not each wait in vain.
        this.cause ??= `no answer within ${PATIENCE_MS / 1000} seconds`;
        this.redis.disconnect();
      }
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
    redis.on('error', error => (this.cause ??= error.message || (error as NodeJS.ErrnoException).code));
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
      const [, host, port] = /^MOVED \d+ \[?(.*?)\]?:(\d+)$/u.exec((error as Error).message) ?? [];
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
      return `it is unreachable: ${this.cause ?? 'the connection is closed'}`;
    }
    if (/\bOOM\b/u.test(reply)) {
      return `it is full: ${reply}`;
    }
    return /WRONGTYPE/u.test(reply) ? `it is damaged: ${reply}` : reply;
  }
}

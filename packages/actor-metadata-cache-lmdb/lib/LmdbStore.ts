import type { ChildProcess, StdioOptions } from 'node:child_process';
import { fork } from 'node:child_process';
import path from 'node:path';
import type { Entry, IMetadataStore, IPage, StoreAccess } from '@mapless/metadata';
import { FORMAT_VERSION, migrate } from '@mapless/metadata';
import { UsageError } from '@mapless/model';
import { isCache, markCurrent, prepareFolder } from './folder';
import type { Call, Reply } from './keeper';

/** Another process may hold the write lock for a while. One that is stopped holds it for ever. */
const PATIENCE_MS = 30_000;

function causeOfExit(status: number | null, signal: NodeJS.Signals | null): string {
  if (signal === 'SIGXFSZ') {
    return 'it is full';
  }
  // These signals come from outside, and say nothing about the file.
  return signal && ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGKILL'].includes(signal)
    ? `the process that reads it was ended by ${signal}`
    : `it is damaged: LMDB ended with ${signal ?? `status ${status}`}`;
}

/**
 * The store in a folder. LMDB maps its file into memory and trusts it, so a damaged file crashes the process that
 * reads it. That process is therefore one of its own, which also keeps the waits for locks and disks from the query.
 */
export class LmdbStore implements IMetadataStore {
  private static spare?: LmdbStore;
  private readonly child: ChildProcess;
  private readonly waiting: { resolve(value: unknown): void; reject(error: Error): void }[] = [];
  private failure?: Error;
  private timer?: NodeJS.Timeout;

  /** Starts the process of the next store that will be opened. It ends with this one, if none is. */
  public static prepare(): void {
    LmdbStore.spare ??= new LmdbStore();
  }

  public static async open(folder: string, access: StoreAccess): Promise<LmdbStore> {
    if ((access === 'read' || access === 'remove') && !isCache(folder)) {
      throw new UsageError(`There is no metadata cache in ${folder}.`);
    }
    const version = prepareFolder(folder);
    const store = LmdbStore.spare ?? new LmdbStore();
    LmdbStore.spare = undefined;
    await store.call(['open', path.resolve(folder)]);
    if (version < FORMAT_VERSION && access !== 'remove') {
      try {
        await migrate(store, changes => store.call(['adopt', changes]));
        // Last, so that whoever finds the new format finds all of the index.
        markCurrent(folder);
      } catch (error) {
        await store.close();
        throw error;
      }
    }
    return store;
  }

  private constructor() {
    // By the package's name, since this file may be part of a bundle.
    const keeper = require.resolve('@mapless/actor-metadata-cache-lmdb/internal/keeper');
    const stdio: StdioOptions = ['ignore', 'ignore', 'ignore', 'ipc'];
    // It makes no request, and reading certificates would be a third of its start-up.
    const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
    const child = (this.child = fork(keeper, { execArgv: [], env, serialization: 'advanced', stdio }));
    child.on('message', (reply: Reply) => {
      if ('error' in reply) {
        this.end(reply.error);
      } else {
        this.waiting.shift()?.resolve(reply.value);
        this.watch();
      }
    });
    child.on('error', error => this.end(error.message));
    child.on('exit', (status, signal) => this.end(causeOfExit(status, signal)));
    this.watch();
  }

  public get(keys: readonly string[]): Promise<(string | undefined)[]> {
    return this.call(['get', keys]);
  }

  public put(entries: readonly Entry[], maxBytes: number): Promise<void> {
    return this.call(['put', entries, maxBytes]);
  }

  public delete(keys: readonly string[]): Promise<void> {
    return this.call(['delete', keys]);
  }

  public scan(prefix: string, words: readonly string[], cursor?: string): Promise<IPage> {
    return this.call(['scan', prefix, words, cursor]);
  }

  public find(prefixes: readonly string[]): Promise<string[]> {
    return this.call(['find', prefixes]);
  }

  public async close(): Promise<void> {
    if (this.waiting.length > 0) {
      await this.get([]);
    }
    this.end('it is closed');
  }

  private call<T>(call: Call): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.failure) {
        throw this.failure;
      }
      if (this.waiting.push({ resolve, reject }) === 1) {
        this.watch();
      }
      // A message is lost only when the keeper has ended, and its exit says why.
      this.child.send(call, () => undefined);
    });
  }

  /** Keeps this process alive only while it waits for a reply. */
  private watch(): void {
    clearTimeout(this.timer);
    this.child.unref();
    this.child.channel?.unref();
    if (this.waiting.length > 0) {
      this.timer = setTimeout(() => {
        this.end(`it has not answered for ${PATIENCE_MS / 1000} seconds`);
        this.child.kill('SIGKILL');
      }, PATIENCE_MS);
    }
  }

  private end(cause: string): void {
    this.failure ??= new Error(cause);
    this.waiting.splice(0).forEach(({ reject }) => reject(this.failure!));
    this.watch();
    if (this.child.connected) {
      this.child.disconnect();
    }
  }
}

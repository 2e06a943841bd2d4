import { setTimeout } from 'node:timers/promises';
import type { ISharedCrawl } from '@mapless/metadata';

interface IHost {
  open: number;
  pausedUntil: number;
  waiting: (() => void)[];
}

/** Keeps the limit on the open requests to each origin: within this process, and among all that share its crawl. */
export class HostLimits {
  private readonly hosts = new Map<string, IHost>();

  /** @param onFailure Hears first when the shared crawl fails, which is no fault of the document that was to be requested. */
  public constructor(
    private readonly limit: number,
    private readonly shared?: Pick<ISharedCrawl, 'reserve' | 'pause'>,
    private readonly onFailure?: (error: unknown) => void,
  ) {}

  /** Runs a request when its origin has room for it. Rejects if the signal fires first. */
  public async within<T>(origin: string, signal: AbortSignal, request: () => Promise<T>): Promise<T> {
    const host = this.hostOf(origin);
    if (host.open < this.limit) {
      host.open++;
    } else {
      await new Promise<void>(resolve => host.waiting.push(resolve));
    }
    try {
      while (host.pausedUntil > performance.now()) {
        await setTimeout(host.pausedUntil - performance.now(), undefined, { signal });
      }
      signal.throwIfAborted();
      const release = await this.shared?.reserve(origin, this.limit, signal).catch(error => this.fail(error));
      return await request().finally(() => release?.().catch(error => this.fail(error)));
    } finally {
      const next = host.waiting.shift();
      if (next) {
        next();
      } else if (--host.open === 0 && host.pausedUntil <= performance.now()) {
        this.hosts.delete(origin);
      }
    }
  }

  /** Holds back the requests to an origin that has asked for a wait. */
  public async pause(origin: string, ms: number): Promise<void> {
    const host = this.hostOf(origin);
    host.pausedUntil = Math.max(host.pausedUntil, performance.now() + ms);
    await this.shared?.pause(origin, ms).catch(error => this.fail(error));
  }

  private hostOf(origin: string): IHost {
    return this.hosts.get(origin) ?? this.hosts.set(origin, { open: 0, pausedUntil: 0, waiting: [] }).get(origin)!;
  }

  private fail(error: unknown): never {
    this.onFailure?.(error);
    throw error;
  }
}

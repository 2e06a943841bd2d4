import { setTimeout } from 'node:timers/promises';
import type { IHosts } from './frontier';

interface IHost {
  open: number;
  pausedUntil: number;
  waiting: (() => void)[];
}

/** The limit for each host, within this process. */
export class LocalHosts implements IHosts {
  private readonly hosts = new Map<string, IHost>();

  public constructor(private readonly limit: number) {}

  public async within<T>(name: string, signal: AbortSignal, request: () => Promise<T>): Promise<T> {
    const host = this.hostOf(name);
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
      return await request();
    } finally {
      const next = host.waiting.shift();
      if (next) {
        next();
      } else if (--host.open === 0 && host.pausedUntil <= performance.now()) {
        this.hosts.delete(name);
      }
    }
  }

  public async pause(name: string, ms: number): Promise<void> {
    const host = this.hostOf(name);
    host.pausedUntil = Math.max(host.pausedUntil, performance.now() + ms);
  }

  private hostOf(name: string): IHost {
    return this.hosts.get(name) ?? this.hosts.set(name, { open: 0, pausedUntil: 0, waiting: [] }).get(name)!;
  }
}

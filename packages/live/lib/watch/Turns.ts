import type { IWalkOptions } from '@mapless/model';
import { Link, LinkQueue } from '@mapless/traversal/internal';

export interface ITurn<Result> {
  readonly done: Promise<Result>;
  /** Puts it before those that are not urgent, unless it has started. */
  hurry(): void;
}

/** Keeps the requests of a live query within the limits on open requests, in all and for one host. */
export class Turns {
  private readonly queue: LinkQueue;
  private readonly starts = new Map<Link, () => void>();

  public constructor(private readonly options: Pick<IWalkOptions, 'concurrency' | 'hostConcurrency'>) {
    this.queue = new LinkQueue(options.hostConcurrency);
  }

  /** The request is never started during this call. */
  public add<Result>(url: string, request: () => Promise<Result>): ITurn<Result> {
    const link = new Link(0, url);
    const done = new Promise<void>(start => this.starts.set(link, start)).then(request).finally(() => {
      this.queue.release(link);
      this.advance();
    });
    this.queue.add(link, 0);
    this.advance();
    return { done, hurry: () => this.queue.rerank(link, 1) };
  }

  private advance(): void {
    for (let link; this.queue.open < this.options.concurrency && (link = this.queue.take());) {
      this.starts.get(link)!();
      this.starts.delete(link);
    }
  }
}

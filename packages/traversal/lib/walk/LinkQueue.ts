import type { ILink, ILinkQueue } from '@mapless/model';
import { Heap } from './Heap';
import type { Link } from './Link';

interface IHost {
  readonly links: Heap<Link>;
  open: number;
  /** How many requests may be open. It is lowered when the host says that it is busy. */
  limit: number;
  paused: boolean;
  position: number;
}

function precedes(left: Link, right: Link): boolean {
  return left.priority === right.priority ? left.arrival < right.arrival : left.priority > right.priority;
}

/**
 * The links that wait for their look-up, by priority. Each host has a heap of its own, and only hosts with a request
 * to spare compete, so the links of a busy host never stand in the way of another's.
 */
export class LinkQueue implements ILinkQueue {
  public size = 0;
  /** How many links have been taken and not released. */
  public open = 0;
  private arrivals = 0;
  private readonly hosts = new Map<string, IHost>();
  /** Spares each re-ranking the comparison of two strings. */
  private readonly hostByLink: IHost[] = [];
  private readonly ready = new Heap<IHost>((left, right) => precedes(left.links.first!, right.links.first!));

  public constructor(private readonly hostConcurrency: number) {}

  public add(link: Link, priority: number): void {
    this.size++;
    link.state = 'queued';
    link.arrival = this.arrivals++;
    this.rerank(link, priority);
  }

  public rerank(link: ILink, priority: number): void {
    if (link.state === 'queued') {
      const host = this.hostOf(link as Link);
      (link as Link).priority = priority;
      host.links.place(link as Link);
      this.review(host);
    }
  }

  /** The best link whose host can take another request. It counts as open until it is released. */
  public take(): Link | undefined {
    const host = this.ready.first;
    const link = host?.links.first;
    if (link) {
      this.open++;
      host.open++;
      this.remove(link);
      link.state = 'open';
    }
    return link;
  }

  public remove(link: Link): void {
    const host = this.hostOf(link);
    this.size--;
    host.links.remove(link);
    this.review(host);
  }

  public release(link: Link): void {
    const host = this.hostOf(link);
    this.open--;
    host.open--;
    this.review(host);
  }

  /** Takes back a link that was open, at its old place. */
  public restore(link: Link): void {
    this.size++;
    link.state = 'queued';
    this.rerank(link, link.priority);
  }

  /** Gives no link of this link's host until `resume`, and half as many at a time after that. */
  public pause(link: Link): void {
    const host = this.hostOf(link);
    host.limit = host.paused ? host.limit : Math.ceil(host.limit / 2);
    host.paused = true;
    this.review(host);
  }

  public resume(link: Link): void {
    const host = this.hostOf(link);
    host.paused = false;
    this.review(host);
  }

  /** The host has answered. As in TCP, it wins back one request for each full round of them. */
  public recover(link: Link): void {
    const host = this.hostOf(link);
    if (host.limit < this.hostConcurrency) {
      host.limit = Math.min(host.limit + 1 / host.limit, this.hostConcurrency);
      this.review(host);
    }
  }

  private review(host: IHost): void {
    if (host.links.first && !host.paused && host.open + 1 <= host.limit) {
      this.ready.place(host);
    } else {
      this.ready.remove(host);
    }
  }

  private hostOf({ id, host }: Link): IHost {
    return (this.hostByLink[id] ??= this.hostNamed(host));
  }

  private hostNamed(name: string): IHost {
    let host = this.hosts.get(name);
    if (!host) {
      this.hosts.set(
        name,
        (host = { links: new Heap(precedes), open: 0, limit: this.hostConcurrency, paused: false, position: -1 }),
      );
    }
    return host;
  }
}

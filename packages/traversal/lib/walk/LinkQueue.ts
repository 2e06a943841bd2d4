import type { ILink, ILinkQueue } from '@mapless/model';
import { Heap } from './Heap';
import type { Link } from './Link';

interface IHost {
  readonly links: Heap<Link>;
  open: number;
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
  private arrivals = 0;
  private readonly hosts = new Map<string, IHost>();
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
    host.open--;
    this.review(host);
  }

  private review(host: IHost): void {
    if (host.links.first && host.open < this.hostConcurrency) {
      this.ready.place(host);
    } else {
      this.ready.remove(host);
    }
  }

  private hostOf({ host: name }: Link): IHost {
    let host = this.hosts.get(name);
    if (!host) {
      this.hosts.set(name, (host = { links: new Heap(precedes), open: 0, position: -1 }));
    }
    return host;
  }
}

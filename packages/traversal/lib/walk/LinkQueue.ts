import type { ILink, ILinkGroup, ILinkQueue } from '@mapless/model';
import { Heap } from './Heap';
import type { Link } from './Link';

interface IHost {
  /** Those of its lanes that have links. */
  readonly lanes: Heap<ILane>;
  open: number;
  /** How many requests may be open. It is lowered when the host says that it is busy. */
  limit: number;
  paused: boolean;
  position: number;
}

/** The links of one host that are in one group. */
interface ILane {
  readonly host: IHost;
  readonly group: IGroup;
  readonly links: Heap<Link>;
  /** That of the group. It is copied, since a heap can mend only one changed item at a time. */
  bonus: number;
  position: number;
}

interface IGroup {
  bonus: number;
  readonly lanes: Map<IHost, ILane>;
}

function precedes(left: Link, right: Link, leftBonus = 0, rightBonus = 0): boolean {
  const a = left.priority + leftBonus;
  const b = right.priority + rightBonus;
  return a === b ? left.arrival < right.arrival : a > b;
}

function lanePrecedes(left: ILane, right: ILane): boolean {
  return precedes(left.links.first!, right.links.first!, left.bonus, right.bonus);
}

/**
 * The links that wait for their look-up, by priority. It is a heap of hosts, each a heap of lanes, each a heap of
 * links. Only hosts with a request to spare compete, so the links of a busy host never stand in the way of another's.
 */
export class LinkQueue implements ILinkQueue {
  public size = 0;
  /** How many links have been taken and not released. */
  public open = 0;
  private arrivals = 0;
  private readonly hosts = new Map<string, IHost>();
  private readonly ungrouped: IGroup = { bonus: 0, lanes: new Map() };
  /** By link id. It spares each change the comparison of two host names. */
  private readonly laneByLink: ILane[] = [];
  private readonly ready = new Heap<IHost>((left, right) => lanePrecedes(left.lanes.first!, right.lanes.first!));

  public constructor(private readonly hostConcurrency: number) {}

  public add(link: Link, priority: number): void {
    link.arrival = this.arrivals++;
    link.priority = priority;
    this.restore(link);
  }

  public rerank(link: ILink, priority: number): void {
    if (link.state === 'queued') {
      (link as Link).priority = priority;
      this.place(link as Link, this.laneOf(link as Link));
    }
  }

  public createGroup(): ILinkGroup {
    const group: IGroup = { bonus: 0, lanes: new Map() };
    return {
      add: link => this.regroup(link as Link, group),
      setBonus: bonus => {
        group.bonus = bonus;
        group.lanes.forEach(lane => this.reviewLane(lane));
      },
    };
  }

  /** The best link whose host can take another request. It counts as open until it is released. */
  public take(): Link | undefined {
    const host = this.ready.first;
    const link = host?.lanes.first!.links.first;
    if (link) {
      this.open++;
      host.open++;
      this.remove(link);
      link.state = 'open';
    }
    return link;
  }

  public remove(link: Link): void {
    this.size--;
    this.displace(link, this.laneOf(link));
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
    this.place(link, this.laneOf(link));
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

  private regroup(link: Link, group: IGroup): void {
    const before = this.laneOf(link);
    if (before.group !== group) {
      const lane = (this.laneByLink[link.id] = laneIn(group, before.host));
      if (link.state === 'queued') {
        this.displace(link, before);
        this.place(link, lane);
      }
    }
  }

  private place(link: Link, lane: ILane): void {
    lane.links.place(link);
    this.reviewLane(lane);
  }

  private displace(link: Link, lane: ILane): void {
    lane.links.remove(link);
    this.reviewLane(lane);
  }

  private reviewLane(lane: ILane): void {
    lane.bonus = lane.group.bonus;
    if (lane.links.first) {
      lane.host.lanes.place(lane);
    } else {
      lane.host.lanes.remove(lane);
    }
    this.review(lane.host);
  }

  private review(host: IHost): void {
    if (host.lanes.first && !host.paused && host.open + 1 <= host.limit) {
      this.ready.place(host);
    } else {
      this.ready.remove(host);
    }
  }

  private hostOf(link: Link): IHost {
    return this.laneOf(link).host;
  }

  private laneOf({ id, host }: Link): ILane {
    return (this.laneByLink[id] ??= laneIn(this.ungrouped, this.hostNamed(host)));
  }

  private hostNamed(name: string): IHost {
    let host = this.hosts.get(name);
    if (!host) {
      host = { lanes: new Heap(lanePrecedes), open: 0, limit: this.hostConcurrency, paused: false, position: -1 };
      this.hosts.set(name, host);
    }
    return host;
  }
}

function laneIn(group: IGroup, host: IHost): ILane {
  let lane = group.lanes.get(host);
  if (!lane) {
    group.lanes.set(host, (lane = { host, group, links: new Heap(precedes), bonus: 0, position: -1 }));
  }
  return lane;
}

import type { ILink, ILinkGroup, ILinkQueue } from '@mapless/model';
import { Heap } from './Heap';
import type { Link } from './Link';

interface IHost {
  /** How many of its links wait, and how many are being looked up. */
  size: number;
  open: number;
  /** How many requests may be open. It is lowered when the host says that it is busy. */
  limit: number;
  paused: boolean;
  /** It has a link, and a request to spare. */
  isReady: boolean;
  /** Lanes whose turn came while it was not ready. */
  readonly parked: ILane[];
}

/** The links of one host that are in one group. */
interface ILane {
  readonly host: IHost;
  readonly group: IGroup;
  readonly links: Heap<Link>;
  isParked: boolean;
  position: number;
}

interface IGroup {
  bonus: number;
  readonly byHost: Map<IHost, ILane>;
  /** Those that have links and are not parked. */
  readonly lanes: Heap<ILane>;
  position: number;
}

function precedes(left: Link, right: Link, leftBonus = 0, rightBonus = 0): boolean {
  const a = left.priority + leftBonus;
  const b = right.priority + rightBonus;
  return a === b ? left.arrival < right.arrival : a > b;
}

function lanePrecedes(left: ILane, right: ILane): boolean {
  return precedes(left.links.first!, right.links.first!);
}

function groupPrecedes(left: IGroup, right: IGroup): boolean {
  return precedes(left.lanes.first!.links.first!, right.lanes.first!.links.first!, left.bonus, right.bonus);
}

function newGroup(): IGroup {
  return { bonus: 0, byHost: new Map(), lanes: new Heap(lanePrecedes), position: -1 };
}

function laneIn(group: IGroup, host: IHost): ILane {
  let lane = group.byHost.get(host);
  if (!lane) {
    group.byHost.set(host, (lane = { host, group, links: new Heap(precedes), isParked: false, position: -1 }));
  }
  return lane;
}

/**
 * The links that wait for their look-up, by priority. It is a heap of groups, each a heap of lanes, each a heap of
 * links. The lanes of a busy host step aside, so its links never stand in the way of another's.
 */
export class LinkQueue implements ILinkQueue {
  public size = 0;
  /** How many links have been taken and not released. */
  public open = 0;
  private arrivals = 0;
  private readyHosts = 0;
  private readonly hosts = new Map<string, IHost>();
  private readonly groups = new Heap(groupPrecedes);
  private readonly ungrouped = newGroup();
  /** By link id. It spares each change the comparison of two host names. */
  private readonly laneByLink: ILane[] = [];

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
    const group = newGroup();
    return {
      add: link => this.regroup(link as Link, group),
      setBonus: bonus => {
        group.bonus = bonus;
        this.reviewGroup(group);
      },
    };
  }

  /** The best link whose host can take another request. It counts as open until it is released. */
  public take(): Link | undefined {
    while (this.readyHosts > 0) {
      const lane = this.groups.first!.lanes.first!;
      if (lane.host.isReady) {
        const link = lane.links.first!;
        this.open++;
        lane.host.open++;
        this.remove(link);
        link.state = 'open';
        return link;
      }
      lane.isParked = true;
      lane.host.parked.push(lane);
      this.reviewLane(lane);
    }
    return undefined;
  }

  public remove(link: Link): void {
    const lane = this.laneOf(link);
    this.displace(link, lane);
    this.count(lane.host, -1);
  }

  public release(link: Link): void {
    const { host } = this.laneOf(link);
    this.open--;
    host.open--;
    this.reviewHost(host);
  }

  /** Takes back a link that was open, at its old place. */
  public restore(link: Link): void {
    const lane = this.laneOf(link);
    link.state = 'queued';
    this.place(link, lane);
    this.count(lane.host, 1);
  }

  /** Gives no link of this link's host until `resume`, and half as many at a time after that. */
  public pause(link: Link): void {
    const { host } = this.laneOf(link);
    host.limit = host.paused ? host.limit : Math.ceil(host.limit / 2);
    host.paused = true;
    this.reviewHost(host);
  }

  public resume(link: Link): void {
    const { host } = this.laneOf(link);
    host.paused = false;
    this.reviewHost(host);
  }

  /** The host has answered. As in TCP, it wins back one request for each full round of them. */
  public recover(link: Link): void {
    const { host } = this.laneOf(link);
    if (host.limit < this.hostConcurrency) {
      host.limit = Math.min(host.limit + 1 / host.limit, this.hostConcurrency);
      this.reviewHost(host);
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

  private count(host: IHost, links: number): void {
    this.size += links;
    host.size += links;
    this.reviewHost(host);
  }

  private reviewHost(host: IHost): void {
    const isReady = host.size > 0 && !host.paused && host.open + 1 <= host.limit;
    this.readyHosts += Number(isReady) - Number(host.isReady);
    host.isReady = isReady;
    while (isReady && host.parked.length > 0) {
      const lane = host.parked.pop()!;
      lane.isParked = false;
      this.reviewLane(lane);
    }
  }

  private reviewLane(lane: ILane): void {
    lane.group.lanes.review(lane, lane.links.first !== undefined && !lane.isParked);
    this.reviewGroup(lane.group);
  }

  private reviewGroup(group: IGroup): void {
    this.groups.review(group, group.lanes.first !== undefined);
  }

  private laneOf(link: Link): ILane {
    return (this.laneByLink[link.id] ??= laneIn(this.ungrouped, this.hostNamed(link.host)));
  }

  private hostNamed(name: string): IHost {
    let host = this.hosts.get(name);
    if (!host) {
      host = { size: 0, open: 0, limit: this.hostConcurrency, paused: false, isReady: false, parked: [] };
      this.hosts.set(name, host);
    }
    return host;
  }
}

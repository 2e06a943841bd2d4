import type { IAnswerer, IPatternDemand, IReply, Read } from '@mapless/model';
import type { IRunContext } from '../run/setup';
import type { Link } from '../walk/Link';
import { onHostOfAny } from '../walk/seedHosts';
import { Batches } from './Batches';

/** Runs the asynchronous methods of answerers, `ask` and `screen`, and takes what they find to the walk. */
export class Asking {
  private readonly batches: { isBusy: boolean }[] = [];
  private isOnSeedHost = onHostOfAny([]);

  public constructor(private readonly run: IRunContext) {}

  /** Whether a promise has yet to settle. */
  public get isBusy(): boolean {
    return this.batches.some(({ isBusy }) => isBusy);
  }

  public start(seeds: readonly Link[]): void {
    this.isOnSeedHost = onHostOfAny(seeds);
  }

  /** A synchronous answerer, which hands its demands to `ask` in batches. */
  public standInFor(rule: string, answerer: IAnswerer): IAnswerer {
    const batches = this.inBatches<[IPatternDemand, Read]>(async items => {
      const [[, read]] = items;
      let isOpen = true;
      try {
        await answerer.ask!(
          items.map(([demand]) => demand),
          this.replyFor(rule, read, () => isOpen),
        );
      } finally {
        isOpen = false;
      }
    });
    return { answer: (demand, read) => batches.add([demand, read]) };
  }

  /** A function that calls `read` later, unless one of these answerers rules the member out. */
  public screenOf(answerers: readonly IAnswerer[]): (member: Link, read: () => void) => void {
    const batches = this.inBatches<[Link, () => void]>(async members => {
      const urls = members.map(([{ url }]) => url);
      const ruledOut = new Set((await Promise.all(answerers.map(answerer => answerer.screen!(urls)))).flat());
      this.run.step(() => members.forEach(([{ url }, read]) => ruledOut.has(url) || read()));
    });
    return (member, read) => batches.add([member, read]);
  }

  private inBatches<Item>(send: (items: Item[]) => Promise<void>): Batches<Item> {
    const batches = new Batches(this.run, send);
    this.batches.push(batches);
    return batches;
  }

  private replyFor(rule: string, read: Read, isOpen: () => boolean): IReply {
    const { agent, walk, sources } = this.run;
    // The walk may have been taken for ended once the promise has settled.
    const isInTime = (): boolean => isOpen() && !walk.halted;
    return {
      agent,
      read: (iri, from) => {
        const link = isInTime() && walk.links.to(iri);
        if (link) {
          walk.approach(link, 1, from ? from.private === true : this.isOnSeedHost(link));
          read(iri);
        }
      },
      addSource: (seed, from) => {
        const pages = isInTime() ? sources.open(seed, from ? agent.from(from) : agent) : [];
        pages.forEach(page => sources.add(page, rule));
      },
      warn: failure => isInTime() && walk.warn(failure),
    };
  }
}

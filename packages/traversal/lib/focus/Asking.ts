import type { IAnswerer, IPatternDemand, IReply, Read } from '@mapless/model';
import { documentUrl, messageOf } from '@mapless/model';
import type { IRunContext } from '../run/setup';
import type { Link } from '../walk/Link';
import { onHostOfAny } from '../walk/seedHosts';
import { Batches } from './Batches';
import type { Credits } from './Credits';

/** Runs the asynchronous methods of answerers, `ask` and `screen`, and takes what they find to the walk. */
export class Asking {
  private readonly batches: { isBusy: boolean }[] = [];
  /** What the answerers have replied, until the run takes its next step. */
  private readonly replies: (() => void)[] = [];
  private isOnSeedHost = onHostOfAny([]);

  public constructor(
    private readonly run: IRunContext,
    private readonly credits: Credits,
  ) {}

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
      const demands = items.map(([demand]) => demand);
      let isOpen = true;
      const reply = this.replyFor(rule, read, () => isOpen);
      await this.call(rule, 'ask', () => answerer.ask!(demands, reply));
      isOpen = false;
    });
    return {
      answer(demand, read) {
        const release = (): void => batches.add([demand, read]);
        return answerer.prepare ? answerer.prepare(demand, read, release) : release();
      },
    };
  }

  /** A function that calls `read` later, unless one of these answerers rules the member out. */
  public screenOf(answerers: readonly [rule: string, IAnswerer][]): (member: Link, read: () => void) => void {
    const batches = this.inBatches<[Link, () => void]>(async members => {
      const urls = members.map(([{ url }]) => url);
      const verdicts = answerers.map(([rule, answerer]) => this.call(rule, 'screen', () => answerer.screen!(urls)));
      const ruledOut = new Set((await Promise.all(verdicts)).flat());
      this.run.step(() => members.forEach(([{ url }, read]) => ruledOut.has(url) || read()));
    });
    return (member, read) => batches.add([member, read]);
  }

  private inBatches<Item>(send: (items: Item[]) => Promise<void>): Batches<Item> {
    const batches = new Batches(this.run, send);
    this.batches.push(batches);
    return batches;
  }

  /** Calls a method of an answerer. If that fails, the error names the link rule. */
  private async call<Result>(rule: string, method: string, run: () => Promise<Result>): Promise<Result> {
    try {
      return await run();
    } catch (cause) {
      const failed = `The link rule ${rule} failed in ${method}`;
      // The metadata cache is no link rule, and a rule that the user gives as an object has been named already.
      const isClear = !this.run.rules.has(rule) || messageOf(cause).startsWith(failed);
      throw isClear ? cause : new Error(`${failed}: ${messageOf(cause)}`, { cause });
    }
  }

  /** @param isOpen False once the promise has settled, since the walk may then have been taken for ended. */
  private replyFor(rule: string, read: Read, isOpen: () => boolean): IReply {
    const { agent, walk, sources } = this.run;
    const take = (reply: () => void): void => void (isOpen() && this.inNextStep(reply));
    return {
      agent,
      rightsOf(iri) {
        const link = walk.links.to(iri);
        return link && { url: link.url, private: link.trusted };
      },
      read: (iri, from) =>
        take(() => {
          const link = walk.links.to(iri);
          if (link) {
            walk.approach(link, 1, from ? from.private === true : this.isOnSeedHost(link));
            read(iri);
          }
        }),
      addSource: (seed, from, { mirrorsDocuments = false } = {}) => {
        const pages = isOpen() ? sources.open(seed, from ? agent.from(from) : agent) : [];
        // A source that the user has given is asked about everything, and with the user's credentials.
        const wanted = pages.filter(({ url }) => !mirrorsDocuments || !this.isSeed(url));
        take(() => wanted.forEach(page => sources.bring(seed, page, rule, from, mirrorsDocuments)));
      },
      credit: (demand, answerer) => void (isOpen() && this.credits.add(demand, answerer)),
      warn: failure => take(() => walk.warn(failure)),
    };
  }

  private isSeed(url: string | undefined): boolean {
    return this.run.seeds.some(({ value }) => url && typeof value === 'string' && documentUrl(value) === url);
  }

  /** The walk acts on a reply while the answerer is still at work. What the walk throws ends the run, and not `ask`. */
  private inNextStep(reply: () => void): void {
    const { walk, step } = this.run;
    if (this.replies.push(reply) === 1) {
      queueMicrotask(() => step(() => this.replies.splice(0).forEach(each => walk.halted || each())));
    }
  }
}

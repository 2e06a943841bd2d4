import { actorsOn } from '@mapless/actor-abstract-strategy/internal';
import type { Buses } from '@mapless/actor-optimize-query-operation-traverse/internal';
import type { ActorWatchDocument, IActionWatchDocument, IWatcher } from '@mapless/bus-watch-document';
import { documentUrl, UsageError } from '@mapless/model';
import type { Copy } from '../copies/Copy';
import { DocumentCopy } from '../copies/DocumentCopy';
import { RequestCopy } from '../copies/RequestCopy';
import type { Answerer } from '../run/Answerer';
import { failureOf } from '../run/Answerer';
import type { Agents } from './Agents';
import { Listings } from './Listings';
import { Turns } from './Turns';
import type { IWatching } from './Watched';
import { Watched } from './Watched';

/** How long the watchers may take to end their subscriptions. */
const CLOSING_MS = 3000;
/** What a container says of its members, and may change without a new `ETag`. */
const MEMBER_FACTS = [
  'http://purl.org/dc/terms/modified',
  'http://www.w3.org/ns/posix/stat#mtime',
  'http://www.w3.org/ns/posix/stat#size',
];

/** Who hears what the asking brings. */
export interface IWatchingOwner extends Pick<IWatching, 'expect'> {
  /** A copy has started or ceased to fail, or with `needsRun` has changed in a way that matters. */
  onNews(needsRun: boolean): void;
  fail(error: unknown): void;
}

/** Shows the copies of a live query to the watchers, and reads those again that they name. */
export class Watching implements IWatching {
  public readonly turns: Turns;
  public readonly pollMs: number;
  public answeredIn = 0;
  private readonly documents = new Map<Copy, Watched>();
  /** The copies that were said to have changed while a run was reading them for the first time. */
  private readonly doubted = new WeakSet<Copy>();
  private readonly watchers: IWatcher[] = [];
  private readonly listings?: Listings;
  private isClosed = false;

  public constructor(
    private readonly answerer: Answerer,
    private readonly agents: Agents,
    private readonly buses: Buses,
    private readonly owner: IWatchingOwner,
  ) {
    const { options } = buses;
    this.turns = new Turns(options);
    this.pollMs = options.poll! * 1000;
    this.listings = options.revalidate === 'listed' ? new Listings(answerer.copies) : undefined;
  }

  /** Runs each actor on the bus whose test passes. */
  public async start(newAgent: IActionWatchDocument['newAgent'], identity: unknown): Promise<void> {
    const { wiring, options, context, notify } = this.buses;
    if (!wiring.mediatorWatchDocument) {
      throw new UsageError('A live query needs an engine whose traverse actor has a mediatorWatchDocument.');
    }
    const action = { context, options, newAgent, identity, notify };
    for (const actor of (await actorsOn(wiring.mediatorWatchDocument, action)) as ActorWatchDocument[]) {
      if ((await actor.test(action)).isPassed()) {
        const { watcher } = await actor.runObservable(action, undefined);
        void (this.isClosed ? watcher.close() : this.watchers.push(watcher));
      }
    }
  }

  /** Watches what the latest run has read, and nothing else. */
  public afterRun(): void {
    const { documents } = this;
    const copies = new Set(this.answerer.copies.all().filter(({ isFixed }) => !isFixed));
    for (const [copy, document] of documents) {
      if (!copies.delete(copy)) {
        document.drop();
        documents.delete(copy);
      }
    }
    for (const copy of copies) {
      documents.set(copy, new Watched(copy, this));
      if (this.doubted.delete(copy)) {
        documents.get(copy)!.changed();
      }
    }
    const all = new Set(documents.values());
    this.watchers.forEach(watcher => watcher.watch(all));
  }

  /** @param iri Left out, everything may have changed. */
  public invalidate(iri?: string): void {
    const { copies } = this.answerer;
    const url = iri && (documentUrl(iri) ?? iri);
    const isNamed = (copy: Copy): boolean => copy.url === url || (copy instanceof RequestCopy && copy.endpoint === url);
    const document = url && copies.documents.get(url);
    const others = url ? copies.allButDocuments().filter(isNamed) : copies.all();
    for (const copy of document ? [document, ...others] : others) {
      const watched = this.documents.get(copy);
      void (watched ? watched.changed() : this.doubted.add(copy));
    }
  }

  /** Asks about everything. A JSON-LD document is read anew, with its contexts. */
  public async askAll(): Promise<void> {
    const isJsonLd = ({ copy }: Watched): boolean => copy instanceof DocumentCopy && copy.isJsonLd;
    const all = [...this.documents.values()];
    if (all.some(isJsonLd)) {
      this.agents.renew();
    }
    await Promise.all(all.map(document => document.request(!isJsonLd(document), true)));
  }

  public expect(reading: Promise<void>): void {
    this.owner.expect(reading);
  }

  public isListed(copy: Copy): boolean {
    return this.listings?.vouchesFor(copy) ?? false;
  }

  public isListing(copy: Copy): boolean {
    const isContainer = copy instanceof DocumentCopy && copy.isContainer;
    const { relevance } = this.answerer;
    return isContainer && (this.listings !== undefined || MEMBER_FACTS.some(fact => relevance!.reads(fact)));
  }

  public async reread({ copy }: Watched, isConditional: boolean): Promise<void> {
    const { held, failure } = copy;
    const dates = this.listings?.datesOf(copy);
    try {
      // The Community Solid Server answers 304 for a container even if the dates of its members have changed.
      const read = (): Promise<unknown> =>
        this.agents.use(agent => copy.read(agent, isConditional && !this.isListing(copy)));
      await copy.update(read, () => this.isClosed);
      const needsRun = await copy.differsFrom(held!, this.answerer.relevance!);
      if (dates && copy.held !== held) {
        this.askEditedMembers(copy, dates);
      }
      if (copy.failure && !failure && !this.isClosed) {
        this.buses.listeners.onFailure?.(failureOf(copy.url, copy.failure.error));
      }
      if (needsRun || !copy.failure !== !failure) {
        this.owner.onNews(needsRun);
      }
    } catch (error) {
      this.owner.fail(error);
    }
  }

  public async close(): Promise<void> {
    this.isClosed = true;
    this.documents.forEach(document => document.drop());
    this.documents.clear();
    let timer;
    await Promise.race([
      Promise.allSettled(this.watchers.splice(0).map(async watcher => watcher.close())),
      new Promise(resolve => (timer = setTimeout(resolve, CLOSING_MS))),
    ]);
    clearTimeout(timer);
  }

  private askEditedMembers(container: Copy, before: ReadonlyMap<string, number>): void {
    for (const [url, date] of this.listings!.datesOf(container)) {
      const copy = date === before.get(url) ? undefined : this.answerer.copies.documents.get(url);
      const member = copy && this.documents.get(copy);
      if (member?.needsPoll) {
        member.changed();
      }
    }
  }
}

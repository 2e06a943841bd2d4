import type { IDocument, IHolder, IMetadataCache, IPattern, IPatternDemand, ISummary } from '@mapless/model';
import { isHttpIri, messageOf } from '@mapless/model';
import { Delayed } from './Delayed';
import { parseSummary, summaryKey, summaryPrefix } from './entries';
import { Hierarchy } from './Hierarchy';
import { Holders } from './Holders';
import type { IIdentity } from './identity';
import { credentialsIn, isUnknown, partitionOf, PUBLIC } from './identity';
import { PendingWrites } from './PendingWrites';
import { countOf, RelevantDocuments, termOf } from './relevance';
import type { IMetadataStore, StoreAccess } from './store';
import { pagesOf, shownLocation } from './store';
import { summarizeRedirect } from './summarize';

/** A call to a store costs far more than one more entry in the call. So writes are gathered, and so are reads while they find nothing. */
const WRITE_DELAY_MS = 250;
const READ_DELAY_MS = 25;
const MISSES_BEFORE_DELAY = 32;

/** The last writes of the queries that have ended, by location. The next query must find them. */
const closing = new Map<string, Promise<unknown>>();

export interface IMetadataCacheSetup {
  where: string;
  open(access: StoreAccess): Promise<IMetadataStore>;
  maxBytes: number;
  identity: IIdentity;
  patterns: readonly IPattern[];
  /** Whether triples of a subclass or a subproperty can match the query. */
  entails: boolean;
  /** Whether a document can be ruled out by what the query asks of a backlink's subject. */
  prunes?: boolean;
  notify(message: string): void;
}

interface ISession {
  store: IMetadataStore;
  /** The partitions to read, the identity's own first. */
  partitions: string[];
  /** The partition to write to, unless the identity is unknown. */
  own?: string;
}

interface IRead {
  fingerprint: number;
  use(summary: ISummary): void;
}

/** One query's use of a store. Reads and writes go in batches. After the first failure the store is left alone. */
export class MetadataCache implements IMetadataCache {
  private state: 'new' | 'open' | 'closed' = 'new';
  private failed = false;
  private session?: Promise<ISession | undefined>;
  private readonly hierarchy = new Hierarchy();
  private holders?: Holders;
  private readonly estimates = new Map<IPattern, number>();
  private reads: IRead[] = [];
  private batches = 0;
  private answered: Promise<unknown> = Promise.resolve();
  private onRead?: () => void;
  /** How many reads have found nothing since one found something. */
  private misses = 0;
  private readonly nextRead = new Delayed(READ_DELAY_MS, () => this.sendReads());
  private readonly pending = new PendingWrites();
  private readonly nextWrite = new Delayed(WRITE_DELAY_MS, () => this.write());
  private written: Promise<unknown> = Promise.resolve();

  public constructor(public readonly setup: IMetadataCacheSetup) {}

  public get reading(): boolean {
    return this.batches > 0;
  }

  public start(onRead: () => void): void {
    this.onRead = onRead;
    this.state = 'open';
    this.session = this.open().catch(error => this.fail(error));
  }

  public async relevantUrls(): Promise<string[]> {
    return (await this.attempt(session => this.search(session))) ?? [];
  }

  public holdersOf(demands: readonly IPatternDemand[]): Promise<IHolder[]> {
    return this.ask(holders => holders.of(demands));
  }

  public leavesAmong(urls: readonly string[]): Promise<IHolder[]> {
    return this.ask(holders => holders.leavesAmong(urls));
  }

  public read(fingerprint: number, use: IRead['use']): void {
    if (this.state === 'open' && !this.failed && this.reads.push({ fingerprint, use }) === 1) {
      this.batches++;
      if (this.misses < MISSES_BEFORE_DELAY) {
        this.sendReads();
      } else {
        this.nextRead.plan();
      }
    }
  }

  public hurry(): void {
    this.nextRead.hurry();
  }

  public narrower(term: string): ReadonlySet<string> {
    return this.hierarchy.narrower(term);
  }

  public count(summary: ISummary, pattern: IPattern): number {
    return countOf(summary, pattern, term => this.narrower(term));
  }

  public estimate(pattern: IPattern): number {
    return this.estimates.get(pattern) ?? 0;
  }

  public noteDocument(document: IDocument): void {
    if (document.named && isHttpIri(document.url)) {
      this.note(document);
    }
  }

  public noteRedirect(from: string, to: string): void {
    if (credentialsIn(to) === undefined) {
      this.note(summarizeRedirect(from, to, Date.now()));
    }
  }

  public noteGone(url: string): void {
    this.pending.addGone(url);
  }

  public noteSubsumption(narrower: string, broader: string): void {
    this.hierarchy.note(narrower, broader);
  }

  public close(): void {
    const { where } = this.setup;
    if (this.state === 'open') {
      this.nextRead.cancel();
      this.nextWrite.cancel();
      this.write();
      const closed = this.written.then(async () => (await this.session)?.store.close());
      const done = Promise.allSettled([closing.get(where), closed]).then(() => {
        if (closing.get(where) === done) {
          closing.delete(where);
        }
      });
      closing.set(where, done);
    }
    this.state = 'closed';
  }

  private async open(): Promise<ISession> {
    const { where, identity, patterns, entails, notify } = this.setup;
    const earlier = closing.get(where);
    const [own, store] = await Promise.all([partitionOf(identity), this.setup.open('query')]);
    const partitions = [...new Set([own ?? PUBLIC, PUBLIC])];
    try {
      if (own === undefined) {
        notify(
          'The metadata cache is read but not filled, since a custom fetch may send credentials. ' +
            'Name its identity with cacheIdentity, or give "public" if it sends none.',
        );
      }
      await earlier;
      await this.hierarchy.load(store, partitions, entails ? patterns.flatMap(pattern => termOf(pattern) ?? []) : []);
    } catch (error) {
      this.fail(error);
    }
    return { store, partitions, own };
  }

  private async attempt<T>(work: (session: ISession) => Promise<T>): Promise<T | undefined> {
    const session = await this.session;
    return session && !this.failed ? work(session).catch(error => this.fail(error)) : undefined;
  }

  private async ask(question: (holders: Holders) => Promise<IHolder[]>): Promise<IHolder[]> {
    const work = ({ store, partitions }: ISession): Promise<IHolder[]> =>
      question(
        (this.holders ??= new Holders(store, partitions, term => this.narrower(term), this.setup.prunes ?? false)),
      );
    return (await this.attempt(work)) ?? [];
  }

  private fail(error: unknown): undefined {
    if (!this.failed) {
      this.failed = true;
      const { where, notify } = this.setup;
      const cause = messageOf(error).replace(/\.$/u, '');
      notify(`The metadata cache ${shownLocation(where)} cannot be used: ${cause}. The query goes on without it.`);
    }
  }

  private sendReads(): void {
    this.answered = this.attempt(session => this.answerReads(session));
    void this.answered.then(() => {
      this.batches--;
      this.onRead!();
    });
  }

  private async answerReads({ store, partitions }: ISession): Promise<void> {
    const { reads } = this;
    this.reads = [];
    const values = await store.get(reads.flatMap(read => partitions.map(part => summaryKey(part, read.fingerprint))));
    for (const [at, { use }] of reads.entries()) {
      const value = values[at * partitions.length] ?? values[(at + 1) * partitions.length - 1];
      this.misses = value === undefined ? this.misses + 1 : 0;
      if (value !== undefined) {
        const summary = parseSummary(value);
        for (const pattern of this.setup.patterns) {
          this.estimates.set(pattern, this.estimate(pattern) + this.count(summary, pattern));
        }
        use(summary);
      }
    }
  }

  private async search({ store, partitions }: ISession): Promise<string[]> {
    const relevant = new RelevantDocuments(this.setup.patterns, term => this.narrower(term));
    for (const partition of partitions) {
      for await (const entries of pagesOf(store, summaryPrefix(partition), relevant.words)) {
        if (this.state !== 'open') {
          return [];
        }
        entries.forEach(([, value]) => relevant.add(parseSummary(value)));
      }
    }
    return relevant.urls();
  }

  private note(note: IDocument | ISummary): void {
    if (
      this.state === 'open' &&
      !this.failed &&
      !isUnknown(this.setup.identity) &&
      credentialsIn(note.url) === undefined
    ) {
      this.pending.add(note);
      this.nextWrite.plan();
    }
  }

  private write(): void {
    const put = async ({ store, own }: ISession): Promise<void> => {
      if (own !== undefined) {
        const { entries, gone } = this.pending.take(own);
        const hierarchies = await this.hierarchy.changes(store, own, Date.now());
        await Promise.all([
          entries.length + hierarchies.length > 0 && store.put([...entries, ...hierarchies], this.setup.maxBytes),
          gone.length > 0 && store.delete(gone),
        ]);
      }
    };
    // A read that is under way may find the cache damaged, and then nothing is to be written over it.
    this.written = Promise.all([this.written, this.answered]).then(() => this.attempt(put));
  }
}

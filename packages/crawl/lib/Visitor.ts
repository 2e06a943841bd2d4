import {
  MAX_REDIRECTS,
  PrivateAddressError,
  seedListIn,
  StatusError,
  UnreadableError,
} from '@mapless/look-up/internal';
import type { Entry, IMetadataStore } from '@mapless/metadata';
import type { IVisit } from '@mapless/metadata/internal';
import {
  digestOf,
  pagesOf,
  parseVisit,
  summarize,
  summarizeRedirect,
  summaryEntry,
  summaryKey,
  visitEntry,
  visitKey,
  visitPrefix,
} from '@mapless/metadata/internal';
import type { IContent, IDocument, IFailure, ILinkExtractor, ISourceType, IWalkOptions } from '@mapless/model';
import { documentUrl, fingerprintOf, messageOf } from '@mapless/model';
import type { Outcome } from '@mapless/model/internal';
import { Scope } from '@mapless/model/internal';
import { Batched } from './Batched';
import { changeOf, contentHashOf } from './changeOf';
import type { ITask } from './tasks';

/** With these statuses, a document is no longer there for this identity. After any other failure its summary stays. */
const GONE = new Set([401, 403, 404, 410]);

export interface IVisitorSetup {
  store: IMetadataStore;
  partition: string;
  maxBytes: number;
  crawl: string;
  run: number;
  rules: readonly ILinkExtractor[];
  /** By name. They tell which seeds are lists of further seeds. */
  sourceTypes?: ReadonlyMap<string, ISourceType>;
  options: Pick<IWalkOptions, 'within' | 'exclude' | 'maxDepth'>;
  signal: AbortSignal;
  /** Each visit notes whether its document has changed. */
  notesChanges?: boolean;
  lookUp(task: ITask, conditions: Record<string, string>): Promise<Outcome>;
  onFailure(failure: IFailure): void;
}

/** What a look-up has shown. */
type Finding = Omit<IVisit, 'url' | 'crawl' | 'run'> & { summary?: string };

/** A stored summary starts with the time at which it was seen. This is all that follows the time. */
function afterTime(summary: string): string {
  return summary.slice(summary.indexOf(','));
}

/** Looks URLs up, unless this run has, and stores what it finds. */
export class Visitor {
  public readonly counts = { fetched: 0, unchanged: 0, earlier: 0, dropped: 0 };
  /** The key of the first summary that this visitor wrote. */
  public firstKey?: string;
  private readonly reads: Batched<string, string | undefined>;
  private readonly writes: Batched<Entry, never>;
  private readonly open = new Map<string, Promise<unknown>>();
  private readonly visited = new Set<string>();
  private readonly scope: Scope;

  public constructor(private readonly setup: IVisitorSetup) {
    this.reads = new Batched(keys => setup.store.get(keys));
    this.writes = new Batched(entries => setup.store.put(entries, setup.maxBytes));
    this.scope = new Scope(setup.options);
  }

  /** Visits the URL of a task, and gives the tasks for the links that it finds. */
  public async visit(task: ITask): Promise<ITask[]> {
    while (this.open.has(task.url)) {
      await this.open.get(task.url);
    }
    const visiting = this.find(task).finally(() => this.open.delete(task.url));
    this.open.set(task.url, visiting);
    const visit = await visiting;
    const { maxDepth } = this.setup.options;
    const depth = visit?.redirects || visit?.typedSeeds || maxDepth === Infinity ? task.depth : task.depth + 1;
    const redirects = visit?.redirects ? task.redirects + 1 : 0;
    if (!visit || task.isOrphan || depth > maxDepth || redirects > MAX_REDIRECTS) {
      return [];
    }
    const way = { depth, redirects, trusted: visit.private === true };
    const seedType = visit.redirects ? task.seedType : undefined;
    return [
      ...visit.links
        .filter(url => (seedType ? this.scope.admitsList(url, task.url) : !this.scope.barOf(url)))
        .map(url => ({ url, ...way, seedType })),
      ...(visit.typedSeeds ?? [])
        .filter(({ url }) => this.scope.admitsList(url, task.url))
        .map(({ url, type }) => ({ url, ...way, seedType: type })),
    ];
  }

  /** The documents that an earlier run of this crawl came to, and this one has not. */
  public async orphans(): Promise<ITask[]> {
    const { store, partition, crawl, run } = this.setup;
    const tasks: ITask[] = [];
    for await (const entries of pagesOf(store, visitPrefix(partition), [crawl])) {
      const old = entries
        .map(([, value]) => parseVisit(value))
        .filter(visit => visit.crawl === crawl && visit.run !== run);
      await store.delete(old.filter(visit => visit.empty).map(({ url }) => visitKey(partition, url)));
      for (const { url, private: trusted = false } of old.filter(visit => !visit.empty)) {
        tasks.push({ url, depth: 0, redirects: 0, trusted, isOrphan: true });
      }
    }
    return tasks;
  }

  private async find(task: ITask): Promise<IVisit | undefined> {
    const { store, partition, crawl, run } = this.setup;
    const { url } = task;
    const key = summaryKey(partition, fingerprintOf(url));
    const [stored, summary] = await this.reads.add(visitKey(partition, url), key);
    const last = stored === undefined ? undefined : parseVisit(stored);
    const isNew = !this.visited.has(key) && this.visited.add(key);
    // A link may have led to a list before it was known to be one.
    const isUnlisted = Boolean(task.seedType) && !last?.typedSeeds && !last?.redirects;
    if (last?.run === run && !isUnlisted && (last.empty || summary !== undefined)) {
      this.counts.earlier += Number(isNew && !last.empty && !last.redirects);
      return last;
    }
    const isCurrent = summary !== undefined && !isUnlisted && last?.digest === digestOf(afterTime(summary));
    const found = await this.lookUp(task, isCurrent ? { ...last, summary, failure: undefined } : undefined);
    if (!found) {
      return undefined;
    }
    const { summary: value, ...rest } = found;
    const visit = { ...rest, url, crawl, run, change: this.setup.notesChanges ? changeOf(last, found) : undefined };
    if (value === undefined && summary !== undefined) {
      this.counts.dropped++;
      await store.delete([key]);
    }
    const entry = visitEntry(partition, visit, Date.now());
    this.firstKey ??= value && key;
    await (value === undefined ? this.writes.add(entry) : this.writes.add([key, value], entry));
    return visit;
  }

  /** Gives nothing after a failure that may pass, if no earlier visit is known. */
  private async lookUp(task: ITask, known?: Finding): Promise<Finding | undefined> {
    const { partition, signal, lookUp, onFailure } = this.setup;
    const conditions = {
      ...(known?.etag && { 'if-none-match': known.etag }),
      ...(known?.lastModified && { 'if-modified-since': known.lastModified }),
    };
    let outcome: Outcome;
    try {
      outcome = await lookUp(task, conditions).catch(error =>
        // Text that is no RDF can be a list of seeds.
        task.seedType && error instanceof UnreadableError ? error.content : Promise.reject(error as Error),
      );
      const list = task.seedType !== undefined && 'quads' in outcome && (await this.listIn(task, outcome));
      if (list) {
        return list;
      }
    } catch (error) {
      signal.throwIfAborted();
      const status = error instanceof StatusError ? error.status : 0;
      if (status === 304 && known) {
        this.counts.unchanged++;
        return { ...known, summary: `[${Date.now()}${afterTime(known.summary!)}` };
      }
      const failure = { reason: messageOf(error), ...(status && { status }) };
      onFailure({ url: task.url, ...failure });
      // What is behind a document that fails for now is still worth a visit.
      const stays = known && !(error instanceof PrivateAddressError) ? { ...known, failure } : undefined;
      return GONE.has(status) ? { links: [], empty: true, failure } : stays;
    }
    if ('binary' in outcome) {
      // The headers of a binary file may link to a document that describes it.
      const links = this.linksOf({ id: 0, url: task.url, named: false, quads: [], headers: outcome.headers });
      return { links, private: outcome.private, empty: true };
    }
    if ('redirect' in outcome) {
      const [, summary] = summaryEntry(partition, summarizeRedirect(task.url, outcome.redirect, Date.now()));
      return { links: [outcome.redirect], redirects: true, private: outcome.private, summary };
    }
    return this.read(task.url, outcome);
  }

  private async listIn({ url, seedType }: ITask, content: IContent): Promise<Finding | undefined> {
    const { sourceTypes = new Map<string, ISourceType>(), onFailure } = this.setup;
    const types = [...sourceTypes].filter(([name]) => !seedType || name === seedType).map(([, type]) => type);
    const list = await seedListIn({ url, content, isTyped: Boolean(seedType) }, types);
    if (!list) {
      return undefined;
    }
    const failure = list.problem === undefined ? undefined : { reason: list.problem };
    void (failure && onFailure({ url, ...failure }));
    return {
      links: list.seeds.flatMap(({ type, value }) => (type === undefined ? value : [])),
      typedSeeds: list.seeds.flatMap(({ type, value }) => (type === undefined ? [] : { type, url: value })),
      private: content.private,
      empty: true,
      failure,
    };
  }

  private read(url: string, { quads, headers, problem, private: isPrivate }: IContent): Finding {
    const { partition, notesChanges, onFailure } = this.setup;
    if (problem !== undefined) {
      onFailure({ url, reason: problem });
    }
    this.counts.fetched++;
    const links = this.linksOf({ id: 0, url, named: true, quads, headers });
    const [, summary] = summaryEntry(partition, summarize({ url, quads }, Date.now()));
    const state =
      problem === undefined
        ? { etag: headers.etag, lastModified: headers['last-modified'] }
        : { failure: { reason: problem } };
    const content = notesChanges ? contentHashOf(quads) : undefined;
    return { links, private: isPrivate, summary, digest: digestOf(afterTime(summary)), content, ...state };
  }

  private linksOf(document: IDocument): string[] {
    const iris = new Set<string>();
    this.setup.rules.forEach(rule => rule.extract(document, iri => iris.add(iri)));
    return [...new Set([...iris].flatMap(iri => documentUrl(iri) ?? []))].filter(link => link !== document.url);
  }
}

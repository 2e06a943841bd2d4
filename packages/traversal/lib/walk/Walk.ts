import { BusyError, MAX_REDIRECTS, PrivateAddressError, StatusError } from '@mapless/look-up/internal';
import type { IContent, IDocument, IFailure, IPageContent, IPrioritizer, IWalkOptions, OnPiece } from '@mapless/model';
import { finalLink, messageOf } from '@mapless/model';
import type { Outcome } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';
import { Feeders } from './Feeders';
import type { IWalkKind } from './kind';
import type { Link } from './Link';
import type { LinkQueue } from './LinkQueue';
import type { Links } from './Links';
import type { IWalkListener } from './listener';
import { Pauses } from './Pauses';
import { Refusals } from './Refusals';

export type Bound = 'max-documents' | 'max-depth' | 'timeout';

/** Runs what follows from an event, and then lets the operators go on. It catches what is thrown. */
export type Step = (handle?: () => void) => void;

export interface IWalkParts {
  kind: IWalkKind;
  /** The kind is among them. */
  listeners: readonly IWalkListener[];
  lookUp(link: Link, trusted: boolean, onPiece?: OnPiece): Promise<Outcome>;
}

/** A look-up rejects with this to put its link off until no other link is left. */
export class PutOffError extends Error {}

/** The look-up loop. It starts look-ups only in `advance`, so whoever calls that sets the pace. */
export class Walk {
  public documents = 0;
  public triples = 0;
  /** How many of the documents were read from kept responses. */
  public readonly kept = { confirmed: 0, unasked: 0 };
  public halted?: Bound | 'proved' | 'stopped';
  public readonly feeders = new Feeders();
  public readonly tooDeep = new Set<Link>();
  public kind!: IWalkKind;
  public listeners: readonly IWalkListener[] = [];
  private lookUp!: IWalkParts['lookUp'];
  private takesPieces = false;
  private readonly pauses: Pauses;
  private readonly refusals: Refusals;
  private readonly putOff: Link[] = [];

  /** @param check Throws if the run has passed its bound on time or memory. */
  public constructor(
    public readonly links: Links,
    public readonly queue: LinkQueue,
    private readonly prioritizer: IPrioritizer,
    private readonly options: IWalkOptions,
    private readonly step: Step,
    private readonly check: () => void,
  ) {
    this.pauses = new Pauses(queue, step);
    this.refusals = new Refusals(queue, (link, reason) => this.fail(link, reason));
  }

  /** No look-up is under way or will be started. */
  public get idle(): boolean {
    return this.halted !== undefined || this.isExhausted;
  }

  /** No link is left, and none will come. */
  public get isExhausted(): boolean {
    return this.isDrained && this.putOff.length === 0 && !this.kind.isAsking;
  }

  /** The bound that has kept the walk from a link. */
  public get bound(): Bound | undefined {
    if (this.halted && this.halted !== 'stopped' && this.halted !== 'proved') {
      return this.halted;
    }
    return this.tooDeep.size > 0 ? 'max-depth' : undefined;
  }

  private get isDrained(): boolean {
    return this.queue.open === 0 && this.queue.size === 0 && !this.kind.isBehind;
  }

  /** These parts are made after the walk, since each of them acts on it. */
  public attach({ kind, listeners, lookUp }: IWalkParts): void {
    this.kind = kind;
    this.listeners = listeners;
    this.lookUp = lookUp;
    this.takesPieces = listeners.every(({ needs }) => needs !== 'no pieces');
  }

  /** Whether the look-up of a link is still to end. */
  public awaits({ state }: Link): boolean {
    return !this.halted && (state === 'queued' || state === 'open');
  }

  /** Queues a link unless it has been queued before. Without `from`, it is a seed. */
  public reach(link: Link, rule: string, from?: Link, triple?: RDF.Quad): void {
    if (link.state === 'found') {
      link.rule = rule;
    }
    this.mention(link, from, triple);
  }

  /** Notes a way to a link. It is queued only if a rule wants it. */
  public mention(link: Link, from?: Link, triple?: RDF.Quad): void {
    if (from) {
      link.feeder ??= this.feeders.of(link.rule, from, triple);
      link.noteMention(from);
      from.targets?.push(link);
      this.prioritizer.onEdge?.(from, link, triple);
    }
    this.approach(link, from?.nextDepth ?? 0, !from || from.private === true, from);
  }

  /** @param trusted Whether this way may lead to a private address. */
  public approach(link: Link, depth: number, trusted: boolean, from?: Link): void {
    if (trusted && !link.trusted) {
      this.refusals.trust(link);
    }
    if (depth < link.depth) {
      link.depth = depth;
      link.from = from;
      if (link.state !== 'found') {
        this.shorten(link);
      }
    }
    this.consider(link);
  }

  /** Queues a link as soon as there is a way to it. */
  public want(link: Link, rule: string): void {
    link.rule ||= rule;
    this.consider(link);
  }

  /** Starts as many look-ups as the limits allow. */
  public advance(): void {
    const { concurrency, maxDocuments } = this.options;
    if (this.putOff.length > 0 && this.isDrained) {
      this.putOff.splice(0).forEach(link => this.queue.restore(link));
    }
    while (!this.halted && this.queue.open < concurrency && this.documents + this.queue.open < maxDocuments) {
      const link = this.queue.take();
      if (!link) {
        break;
      }
      const { trusted } = link;
      this.lookUp(link, trusted, this.takesPieces ? piece => this.takePiece(link, piece) : undefined).then(
        outcome => this.settle(link, () => this.succeed(link, outcome)),
        error => this.settle(link, () => this.reject(link, error, trusted)),
      );
    }
    if (this.documents >= maxDocuments && this.queue.size > 0) {
      this.halted ??= 'max-documents';
      this.refusals.settle();
    } else if (!this.halted && this.idle) {
      this.refusals.settle();
    }
  }

  /** Ends the walk. Look-ups that are under way are ignored. */
  public halt(reason: 'timeout' | 'proved' | 'stopped'): void {
    if (reason !== 'timeout' || !this.idle) {
      this.halted ??= reason;
      this.pauses.clear();
    }
    if (reason === 'timeout') {
      this.refusals.settle();
    }
  }

  /** Tells of something that could not be read, or not whole. */
  public warn(failure: IFailure, isDoubt = false): void {
    this.listeners.forEach(listener => listener.onFailure?.(failure, isDoubt));
  }

  private consider(link: Link): void {
    if (link.state !== 'found' || link.rule === '' || link.depth === Infinity) {
      return;
    }
    if (link.depth > this.options.maxDepth) {
      this.tooDeep.add(link);
      return;
    }
    // One document can hold a million links.
    if (link.id % 1024 === 1023) {
      this.check();
    }
    this.tooDeep.delete(link);
    this.queue.add(link, this.prioritizer.rank(link));
    this.feeders.count(link);
    for (const listener of this.listeners) {
      listener.onQueued?.(link);
    }
  }

  /** Passes on the news of a shorter way to a link, so that a bound on the depth means the same in any order. */
  private shorten(start: Link): void {
    const changed = [start];
    for (const from of changed) {
      const depth = from.nextDepth;
      for (const link of from.targets ?? []) {
        if (depth < link.depth) {
          link.depth = depth;
          link.from = from;
          changed.push(link);
          this.consider(link);
        }
      }
    }
  }

  /** Gives the triples of a piece that are to be kept for the end of its document. */
  private takePiece(link: Link, content: IContent): readonly RDF.Quad[] {
    if (this.halted) {
      throw new Error('The walk has ended');
    }
    const [kept, dropped]: RDF.Quad[][] = [[], []];
    link.inPieces = true;
    this.noteAnswer(link, content);
    this.step(() => {
      const piece = documentOf(link, content);
      const keepsAll = this.listeners.some(({ needs }) => needs);
      const keeps = this.kind.takePiece(link, piece, keepsAll);
      this.triples += piece.quads.length;
      piece.quads.forEach(triple => (keeps(triple) ? kept : dropped).push(triple));
      this.listeners.forEach(listener => listener.onPiece?.(link, { ...piece, quads: dropped }));
    });
    return kept;
  }

  private settle(link: Link, handle: () => void): void {
    if (!this.halted) {
      this.queue.release(link);
      this.step(() => {
        handle();
        if (this.idle) {
          this.refusals.settle();
        }
      });
    }
  }

  private noteAnswer(link: Link, outcome: Outcome): void {
    link.private = outcome.private ?? false;
    link.targets ??= this.options.maxDepth === Infinity ? undefined : [];
  }

  private succeed(link: Link, outcome: Outcome): void {
    this.pauses.onAnswer(link);
    this.noteAnswer(link, outcome);
    if ('quads' in outcome) {
      this.arrive(link, outcome);
    } else if ('redirect' in outcome) {
      this.redirect(link, outcome.redirect);
    } else {
      this.skip(link, outcome);
    }
  }

  private arrive(link: Link, content: IContent): void {
    const { problem, doubt, triples = content.quads.length } = content;
    const document = documentOf(link, content);
    link.state = 'fetched';
    this.documents++;
    if (content.kept) {
      this.kept[content.kept.how]++;
    }
    this.triples += link.inPieces ? 0 : triples;
    if ((problem ?? doubt) !== undefined) {
      this.warn({ url: link.url, reason: problem ?? doubt! }, problem === undefined);
    }
    for (const listener of this.listeners) {
      listener.onDocument?.(link, document, triples);
    }
    this.end(link);
  }

  private redirect(link: Link, url: string): void {
    const target = this.links.to(url);
    const { redirects = 0 } = link;
    if (target && finalLink(target) === link) {
      this.fail(link, 'Redirect loop');
    } else if (redirects >= MAX_REDIRECTS) {
      this.fail(link, `More than ${MAX_REDIRECTS} redirects`);
    } else if (!target && link.isFirstSeed) {
      this.fail(link, `Redirects to ${url}, which is ${this.links.scope.barOf(url)}`);
    } else {
      link.state = 'redirected';
      link.redirect = target;
      if (target) {
        target.redirects = target.state === 'found' ? redirects + 1 : target.redirects;
        this.reach(target, 'redirect', link);
        // The look-up has had its turn, so the rest of it goes first.
        this.queue.rerank(target, Infinity);
        this.listeners.forEach(listener => listener.onRedirect?.(link));
      }
      this.end(link);
    }
  }

  private skip(link: Link, { binary, headers }: Extract<Outcome, { binary: string }>): void {
    link.state = 'skipped';
    if (headers.link) {
      const document = documentOf(link, { named: false, quads: [], headers });
      this.listeners.forEach(listener => listener.onBinary?.(link, document));
    }
    if (link.isFirstSeed) {
      this.fail(link, `Not RDF, but a binary file (${binary})`);
    } else {
      this.end(link);
    }
  }

  /** @param trusted What the link was when its look-up began. */
  private reject(link: Link, error: unknown, trusted: boolean): void {
    if ((error as Error | undefined)?.name === 'LoginError') {
      throw error;
    }
    if (error instanceof PutOffError) {
      this.putOff.push(link);
    } else if (error instanceof PrivateAddressError && !trusted) {
      this.refusals.add(link, error.message);
    } else if (!(error instanceof BusyError && !link.load && this.pauses.postpone(link, error))) {
      this.fail(link, messageOf(error), error instanceof StatusError ? error.status : undefined);
    }
  }

  private fail(link: Link, reason: string, status?: number): void {
    link.state = 'failed';
    this.warn({ url: link.url, reason, ...(status && { status }) });
    this.end(link);
  }

  private end(link: Link): void {
    for (const listener of this.listeners) {
      listener.onEnd?.(link);
    }
  }
}

function documentOf(link: Link, { quads, headers, graphs, named = !link.load }: IContent & IPageContent): IDocument {
  return { id: link.id, url: link.url, named, quads, headers, graphs, private: link.private };
}

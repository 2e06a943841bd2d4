import { BusyError, MAX_REDIRECTS, PrivateAddressError, StatusError } from '@mapless/look-up/lib/internal';
import type { IContent, IDocument, IFailure, IPrioritizer, IWalkOptions, OnPiece } from '@mapless/model';
import type { Outcome } from '@mapless/model/lib/internal';
import { messageOf } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { Feeders } from './Feeders';
import type { Link } from './Link';
import type { LinkQueue } from './LinkQueue';
import type { Links } from './Links';
import { Pauses } from './Pauses';
import { Refusals } from './Refusals';

export type Bound = 'max-documents' | 'max-depth' | 'timeout';

export interface IWalkListener {
  onQueued(link: Link, rule: string, from?: Link): void;
  /** Gives the triples of a piece that `onDocument` is to get. */
  onPiece(link: Link, piece: IDocument): readonly RDF.Quad[];
  /** @param triples How many it has, if it came in pieces. */
  onDocument(link: Link, document: IDocument, triples?: number): void;
  onRedirect(from: Link, to: Link): void;
  /** A binary file has headers that may link to what describes it. The document has no triples. */
  onBinary(link: Link, document: IDocument): void;
  /** @param isDoubt No triple is missing, so it does not fail a strict query. */
  onFailure(failure: IFailure, isDoubt?: boolean): void;
  /** A look-up has ended without a document: in a redirect, a failure or a binary file. */
  onEnd(link: Link): void;
  /** Whether what has arrived can still lead to further links. */
  isBehind(): boolean;
  /** Wraps the handling of each finished look-up, during which the other methods are called. */
  step(handle: () => void): void;
}

/** The look-up loop. It starts look-ups only in `advance`, so whoever calls that sets the pace. */
export class Walk {
  public documents = 0;
  public readonly feeders = new Feeders();
  private halted?: Bound | 'stopped';
  public readonly tooDeep = new Set<Link>();
  private readonly pauses: Pauses;
  private readonly refusals: Refusals;

  public constructor(
    public readonly links: Links,
    public readonly queue: LinkQueue,
    private readonly prioritizer: IPrioritizer,
    private readonly lookUp: (link: Link, trusted: boolean, onPiece: OnPiece) => Promise<Outcome>,
    private readonly options: IWalkOptions,
    private readonly listener: IWalkListener,
  ) {
    this.pauses = new Pauses(queue, handle => listener.step(handle));
    this.refusals = new Refusals(queue, (link, reason) => this.fail(link, reason));
  }

  /** No look-up is under way or will be started. */
  public get idle(): boolean {
    return this.halted !== undefined || this.isExhausted;
  }

  /** No link is left, and none will come. */
  public get isExhausted(): boolean {
    return this.queue.open === 0 && this.queue.size === 0 && !this.listener.isBehind();
  }

  /** The bound that has kept the walk from a link. */
  public get bound(): Bound | undefined {
    if (this.halted && this.halted !== 'stopped') {
      return this.halted;
    }
    return this.tooDeep.size > 0 ? 'max-depth' : undefined;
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
    while (!this.halted && this.queue.open < concurrency && this.documents + this.queue.open < maxDocuments) {
      const link = this.queue.take();
      if (!link) {
        break;
      }
      const { trusted } = link;
      this.lookUp(link, trusted, piece => this.pass(link, piece)).then(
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
  public halt(reason: 'timeout' | 'stopped'): void {
    if (reason === 'stopped' || !this.idle) {
      this.halted ??= reason;
      this.pauses.clear();
    }
    if (reason === 'timeout') {
      this.refusals.settle();
    }
  }

  private consider(link: Link): void {
    if (link.state !== 'found' || link.rule === '' || link.depth === Infinity) {
      return;
    }
    if (link.depth > this.options.maxDepth) {
      this.tooDeep.add(link);
    } else {
      this.tooDeep.delete(link);
      this.queue.add(link, this.prioritizer.rank(link));
      this.feeders.count(link);
      this.listener.onQueued(link, link.rule, link.from);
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

  private pass(link: Link, { quads, headers, named = !link.load, private: isPrivate }: IContent): readonly RDF.Quad[] {
    if (this.halted) {
      throw new Error('The walk has ended');
    }
    let kept: readonly RDF.Quad[] = [];
    link.private = isPrivate ?? false;
    link.targets ??= this.options.maxDepth === Infinity ? undefined : [];
    this.listener.step(
      () => (kept = this.listener.onPiece(link, { id: link.id, url: link.url, named, quads, headers })),
    );
    return kept;
  }

  private settle(link: Link, handle: () => void): void {
    if (!this.halted) {
      this.queue.release(link);
      link.targets ??= this.options.maxDepth === Infinity ? undefined : [];
      this.listener.step(() => {
        handle();
        if (this.idle) {
          this.refusals.settle();
        }
      });
    }
  }

  private succeed(link: Link, outcome: Outcome): void {
    this.pauses.onAnswer(link);
    if ('binary' in outcome) {
      link.state = 'skipped';
      link.private = outcome.private ?? false;
      if (outcome.headers.link) {
        this.listener.onBinary(link, { id: link.id, url: link.url, named: false, quads: [], headers: outcome.headers });
      }
      if (link.depth === 0) {
        this.fail(link, `Not RDF, but a binary file (${outcome.binary})`);
      } else {
        this.listener.onEnd(link);
      }
      return;
    }
    link.private = outcome.private ?? false;
    if ('redirect' in outcome) {
      this.redirect(link, outcome.redirect);
    } else {
      this.arrive(link, outcome);
    }
  }

  /** @param trusted What the link was when its look-up began. */
  private reject(link: Link, error: unknown, trusted: boolean): void {
    if ((error as Error | undefined)?.name === 'LoginError') {
      throw error;
    }
    if (error instanceof PrivateAddressError && !trusted) {
      this.refusals.add(link, error.message);
    } else if (!(error instanceof BusyError && !link.load && this.pauses.postpone(link, error))) {
      this.fail(link, messageOf(error), error instanceof StatusError ? error.status : undefined);
    }
  }

  private arrive(link: Link, { quads, triples, headers, problem, doubt, named = !link.load }: IContent): void {
    const { id, url } = link;
    link.state = 'fetched';
    this.documents++;
    if ((problem ?? doubt) !== undefined) {
      this.listener.onFailure({ url, reason: problem ?? doubt! }, problem === undefined);
    }
    this.listener.onDocument(link, { id, url, named, quads, headers }, triples);
  }

  private redirect(link: Link, url: string): void {
    const target = this.links.to(url);
    const { redirects = 0 } = link;
    let last = target;
    while (last?.redirect) {
      last = last.redirect;
    }
    if (last === link) {
      this.fail(link, 'Redirect loop');
    } else if (redirects >= MAX_REDIRECTS) {
      this.fail(link, `More than ${MAX_REDIRECTS} redirects`);
    } else if (!target && link.depth === 0) {
      this.fail(link, `Redirects to ${url}, which is ${this.links.scope.barOf(url)}`);
    } else {
      link.state = 'redirected';
      link.redirect = target;
      if (target) {
        target.redirects = target.state === 'found' ? redirects + 1 : target.redirects;
        this.listener.onRedirect(link, target);
        this.reach(target, 'redirect', link);
        // The look-up has had its turn, so the rest of it goes first.
        this.queue.rerank(target, Infinity);
      }
      this.listener.onEnd(link);
    }
  }

  private fail(link: Link, reason: string, status?: number): void {
    link.state = 'failed';
    this.listener.onFailure({ url: link.url, reason, ...(status && { status }) });
    this.listener.onEnd(link);
  }
}

import type { ILookUps } from '@mapless/evaluation';
import type { Dataset } from '@mapless/evaluation/lib/internal';
import { WAIT } from '@mapless/evaluation';
import type { Follow, IDocument, ILinkExtractor, Keeps, PatternIndex } from '@mapless/model';
import { finalLink } from '@mapless/model';
import type { Link } from './Link';
import { SeedDocuments } from './SeedDocuments';
import type { Walk } from './Walk';

export type LinkRules = ReadonlyMap<string, ILinkExtractor>;

/** Decides when a document enters the dataset, and when its links are followed. */
export interface IFrontier {
  /** @param given Whether the user gave the seeds. If not, they come from the query. */
  start(seeds: readonly Link[], given: boolean): void;
  /** Adds a link to start from that is no seed. */
  add(link: Link, rule: string): void;
  /** @param isAdded Its triples have entered the dataset in pieces. */
  take(link: Link, document: IDocument, isAdded?: boolean): void;
  /** Follows the links of a piece, and tells which triples `take` needs. Nothing if it needs all. */
  sift?(link: Link, piece: IDocument): Keeps | undefined;
  /** The look-up of a link has ended in a redirect. */
  redirect?(link: Link): void;
  beforeLookUps?(): void;
}

/** Follows every link as soon as it is found. */
export class EagerFrontier implements IFrontier {
  private seeds?: SeedDocuments;

  public constructor(
    private readonly walk: Walk,
    private readonly dataset: Dataset,
    private readonly rules: LinkRules,
  ) {}

  public start(seeds: readonly Link[], given: boolean): void {
    seeds.forEach(seed => this.walk.reach(seed, 'seed'));
    if (given && [...this.rules.values()].some(extractor => extractor.extractFromSeed)) {
      this.seeds = new SeedDocuments(this.walk, seeds);
    }
  }

  public add(link: Link, rule: string): void {
    this.walk.reach(link, rule);
  }

  public sift(link: Link, piece: IDocument): Keeps | undefined {
    const rules = [...this.rules];
    if (!rules.every(([, extractor]) => extractor.extractFromPiece)) {
      return undefined;
    }
    const all = rules.map(([rule, extractor]) => extractor.extractFromPiece!(piece, this.follow(rule, link)));
    return triple => all.some(keeps => keeps(triple));
  }

  public take(link: Link, document: IDocument, isAdded = false): void {
    if (!isAdded) {
      this.dataset.add(document);
    }
    for (const [rule, extractor] of this.rules) {
      extractor.extract(document, this.follow(rule, link));
    }
    this.seeds?.add(link, document);
  }

  public redirect(link: Link): void {
    const target = finalLink(link) as Link;
    this.rules.forEach((extractor, rule) => extractor.extractFromRedirect?.(link, target, this.follow(rule, target)));
  }

  public beforeLookUps(): void {
    this.seeds?.release((link, document) =>
      this.rules.forEach((extractor, rule) => extractor.extractFromSeed?.(document, this.follow(rule, link))),
    );
  }

  private follow(rule: string, from: Link): Follow {
    return (iri, triple) => {
      const target = this.walk.links.to(iri);
      if (target && target !== from) {
        this.walk.reach(target, rule, from, triple);
      }
    };
  }
}

interface IFoundLink {
  target: Link;
  rule: string;
  from: Link;
}

interface IFoundLinks {
  /** The links that a join may ask for, and those that are loaded along with the document. */
  onDemand: IFoundLink[];
  along: IFoundLink[];
}

interface IHeldDocument extends IFoundLinks {
  document: IDocument;
}

/**
 * Follows a link when a join asks for it. Only the links of documents in the dataset can be asked for, so the dataset
 * is always part of what `EagerFrontier` reaches. A document that was fetched ahead is held until it is asked for, so
 * what the dataset holds at any moment does not depend on the network.
 */
export class IteratorFrontier implements IFrontier, ILookUps {
  private readonly held = new Map<Link, IHeldDocument>();
  /** How each link was first found: in any fetched document, and in a document of the dataset. */
  private readonly mentioned = new Map<Link, IFoundLink>();
  private readonly reachable = new Map<Link, IFoundLink>();
  private readonly peeks = new Map<Link, (document: IDocument) => void>();
  /** The links whose documents enter the dataset next, in this order. */
  private readonly due: Link[] = [];
  private admitted = 0;
  private givenSeeds = 0;

  /** @param paths The patterns of property paths, whose links no join asks for one by one. */
  public constructor(
    private readonly walk: Walk,
    private readonly dataset: Dataset,
    private readonly rules: LinkRules,
    private readonly paths: PatternIndex,
  ) {}

  public start(seeds: readonly Link[], given: boolean): void {
    this.givenSeeds = given ? seeds.length : 0;
    seeds.forEach(seed => this.walk.reach(seed, 'seed'));
    this.due.push(...seeds);
  }

  public add(link: Link, rule: string): void {
    this.walk.reach(link, rule);
    this.due.push(link);
  }

  public take(from: Link, document: IDocument): void {
    const held: IHeldDocument = { document, onDemand: [], along: [] };
    for (const [rule, extractor] of this.rules) {
      if (!extractor.cumulative) {
        extractor.extract(document, this.note(rule, from, held));
      }
    }
    this.held.set(from, held);
    this.peeks.get(from)?.(document);
    this.peeks.delete(from);
  }

  public *require(iris: readonly string[]): Generator<null, void, void> {
    yield* this.admitDue();
    for (const iri of iris) {
      const link = this.walk.links.find(iri);
      const found = link && this.reachable.get(link);
      if (found) {
        this.request(found);
      }
    }
    yield* this.admitDue();
  }

  public prefetch(iri: string, peek: (document: IDocument) => void): void {
    const link = this.walk.links.find(iri);
    const found = link?.state === 'found' ? this.mentioned.get(link) : undefined;
    if (found) {
      this.peeks.set(found.target, peek);
      this.walk.reach(found.target, found.rule, found.from);
    }
  }

  private note(rule: string, from: Link, held: IFoundLinks): Follow {
    const { onDemand } = this.rules.get(rule)!;
    return (iri, triple) => {
      const target = this.walk.links.to(iri);
      if (target && target !== from) {
        const found = { target, rule, from };
        const waits = onDemand && !(triple && this.paths.matchesAny(triple));
        (waits ? held.onDemand : held.along).push(found);
        this.mentioned.set(target, this.mentioned.get(target) ?? found);
      }
    };
  }

  private request({ target, rule, from }: IFoundLink): void {
    this.walk.reach(target, rule, from);
    this.walk.queue.rerank(target, Infinity);
    this.due.push(target);
  }

  private *admitDue(): Generator<null, void, void> {
    while (this.admitted < this.due.length) {
      const link = this.due[this.admitted];
      if (this.walk.awaits(link)) {
        yield WAIT;
      } else if (link.redirect) {
        this.due[this.admitted] = link.redirect;
        this.pass(link);
      } else {
        // The seeds are the first links that are due.
        this.admit(link, this.admitted++ < this.givenSeeds);
      }
    }
    this.due.length = 0;
    this.admitted = 0;
    this.givenSeeds = 0;
  }

  /** Like documents, redirects are shown to a cumulative rule when they are due, and not when they arrive. */
  private pass(link: Link): void {
    const target = finalLink(link) as Link;
    const links: IFoundLinks = { onDemand: [], along: [] };
    this.rules.forEach((extractor, rule) =>
      extractor.extractFromRedirect?.(link, target, this.note(rule, target, links)),
    );
    this.release(links);
  }

  private release({ onDemand, along }: IFoundLinks): void {
    onDemand.forEach(found => this.reachable.set(found.target, this.reachable.get(found.target) ?? found));
    along.forEach(found => this.request(found));
  }

  private admit(link: Link, isSeed: boolean): void {
    const held = this.held.get(link);
    if (held) {
      this.held.delete(link);
      this.dataset.add(held.document);
      // A cumulative rule must not learn from a document that is only fetched ahead.
      for (const [rule, extractor] of this.rules) {
        if (extractor.cumulative) {
          extractor.extract(held.document, this.note(rule, link, held));
          if (isSeed) {
            extractor.extractFromSeed?.(held.document, this.note(rule, link, held));
          }
        }
      }
      this.release(held);
    }
  }
}

import { WAIT } from '@mapless/evaluation';
import type { Follow, IDocument } from '@mapless/model';
import { finalLink, PatternIndex } from '@mapless/model';
import type { Link } from '../walk/Link';
import { EagerWalk } from './EagerWalk';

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
 * is always part of what `EagerWalk` reaches. A document that was fetched ahead is held until it is asked for, so
 * what the dataset holds at any moment does not depend on the network.
 */
export class IteratorWalk extends EagerWalk {
  public readonly needs = 'no pieces';
  /** The patterns of property paths, whose links no join asks for one by one. */
  private readonly paths = new PatternIndex(this.run.query.pathPatterns);
  private readonly held = new Map<Link, IHeldDocument>();
  /** How each link was first found: in any fetched document, and in a document of the dataset. */
  private readonly mentioned = new Map<Link, IFoundLink>();
  private readonly reachable = new Map<Link, IFoundLink>();
  private readonly peeks = new Map<Link, (document: IDocument) => void>();
  /** The links whose documents enter the dataset next, in this order. */
  private readonly due: Link[] = [];
  private admitted = 0;
  /** The places in `due` of the seeds that the user has given. */
  private readonly givenSeeds = new Set<number>();

  public override start(seeds: readonly Link[]): void {
    for (const seed of seeds) {
      if (this.run.seeds.length > 0) {
        this.givenSeeds.add(this.due.length);
      }
      this.add(seed, 'seed');
    }
  }

  public override add(link: Link, rule: string, list?: Link): void {
    this.walk.reach(link, rule, list);
    if (list) {
      this.givenSeeds.add(this.due.length);
    }
    this.due.push(link);
  }

  /** For the links of a document in the dataset that no join asks for. */
  public override follow(rule: string, from: Link): Follow {
    return iri => {
      const target = this.walk.links.to(iri);
      if (target && target !== from) {
        this.request({ target, rule, from });
      }
    };
  }

  /** Like documents, redirects are admitted when they are due, and not when they arrive. */
  public override onRedirect(): void {}

  public override onDocument(from: Link, document: IDocument): void {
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

  public override *require(iris: readonly string[]): Generator<null, void, void> {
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

  public override prefetch(iri: string, peek: (document: IDocument) => void): void {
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
        this.admitRedirect(link);
      } else {
        this.admit(link, this.givenSeeds.has(this.admitted++));
      }
    }
    this.due.length = 0;
    this.admitted = 0;
    this.givenSeeds.clear();
  }

  private admitRedirect(link: Link): void {
    const target = finalLink(link);
    const links: IFoundLinks = { onDemand: [], along: [] };
    this.rules.forEach((extractor, rule) =>
      extractor.extractFromRedirect?.(link, target, this.note(rule, target, links)),
    );
    this.release(links);
    this.tellAdmitted(link);
  }

  private release({ onDemand, along }: IFoundLinks): void {
    onDemand.forEach(found => this.reachable.set(found.target, this.reachable.get(found.target) ?? found));
    along.forEach(found => this.request(found));
  }

  private admit(link: Link, isSeed: boolean): void {
    const held = this.held.get(link);
    if (held) {
      this.held.delete(link);
      this.run.dataset.add(held.document);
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
      this.tellAdmitted(link, held.document);
    }
  }
}

import type { Follow, IDocument, ILinkExtractor, IPage, ISource, Keeps } from '@mapless/model';
import { finalLink } from '@mapless/model';
import type { IRunContext } from '../run/setup';
import type { IWalkKind } from '../walk/kind';
import type { Link } from '../walk/Link';
import type { Walk } from '../walk/Walk';
import { SeedDocuments } from './SeedDocuments';

export const KEEPS_ALL: Keeps = () => true;

export function anyOf(all: readonly Keeps[]): Keeps {
  return triple => all.some(keeps => keeps(triple));
}

/** The default walk: it admits each document when it arrives, and follows each link when it is found. The others vary it. */
export class EagerWalk implements IWalkKind {
  public readonly rules: ReadonlyMap<string, ILinkExtractor>;
  protected readonly walk: Walk;
  private seedDocuments?: SeedDocuments;

  public constructor(
    protected readonly run: IRunContext,
    rules = run.rules,
  ) {
    this.rules = rules;
    this.walk = run.walk;
  }

  public get isBehind(): boolean {
    return false;
  }

  public get isAsking(): boolean {
    return false;
  }

  public get holdsOperators(): boolean {
    return false;
  }

  public work(): void {}

  // A join that asks for documents finds that this walk follows their links in any case.
  public *require(_iris: readonly string[]): Generator<null, void, void> {}
  public prefetch(_iri: string, _peek: (document: IDocument) => void): void {}

  public firstIris(): readonly string[] {
    return this.run.query.iris;
  }

  public start(seeds: readonly Link[]): void {
    seeds.forEach(seed => this.walk.reach(seed, 'seed'));
    if (this.run.seeds.length > 0 && [...this.rules.values()].some(rule => rule.extractFromSeed)) {
      this.seedDocuments = new SeedDocuments(this.walk, seeds);
    }
  }

  public add(link: Link, rule: string, list?: Link): void {
    this.walk.reach(link, rule, list);
    if (list) {
      this.seedDocuments?.addSeed(link);
    }
  }

  public follow(rule: string, from: Link): Follow {
    // Most triples have the document's own resource as their subject, which is then looked up once.
    let own: string | undefined;
    return (iri, triple) => {
      const target = iri === own ? from : this.walk.links.to(iri);
      if (target === from) {
        own = iri;
      } else if (target) {
        this.walk.reach(target, rule, from, triple);
      }
    };
  }

  public followEntailed(entailed: IDocument, follow: Follow): void {
    for (const rule of this.rules.values()) {
      if (rule.onDemand === true || rule.cumulative) {
        rule.extract(entailed, follow);
      }
    }
  }

  public pagesOf(source: ISource, _link: Link): IPage[] {
    return source.matches(this.run.patterns);
  }

  public takePiece(link: Link, piece: IDocument, keepsAll: boolean): Keeps {
    const rules = [...this.rules];
    this.run.dataset.add(piece);
    return keepsAll || rules.some(([, rule]) => !rule.extractFromPiece)
      ? KEEPS_ALL
      : anyOf(rules.map(([name, rule]) => rule.extractFromPiece!(piece, this.follow(name, link))));
  }

  public onDocument(link: Link, document: IDocument): void {
    if (!link.inPieces) {
      this.run.dataset.add(document);
    }
    this.extract(link, document);
    this.tellAdmitted(link, document);
  }

  public onBinary(link: Link, document: IDocument): void {
    this.onDocument(link, document);
  }

  public onRedirect(link: Link): void {
    const target = finalLink(link);
    this.rules.forEach((rule, name) => rule.extractFromRedirect?.(link, target, this.follow(name, target)));
    this.tellAdmitted(link);
  }

  public beforeLookUps(): void {
    this.seedDocuments?.release((link, document) =>
      this.rules.forEach((rule, name) => rule.extractFromSeed?.(document, this.follow(name, link))),
    );
  }

  /** Follows the links of a document that has just been admitted. */
  protected extract(link: Link, document: IDocument): void {
    for (const [name, rule] of this.rules) {
      rule.extract(document, this.follow(name, link));
    }
    this.seedDocuments?.add(link, document);
  }

  protected tellAdmitted(link: Link, document?: IDocument): void {
    for (const listener of this.walk.listeners) {
      listener.onAdmitted?.(link, document);
    }
  }
}

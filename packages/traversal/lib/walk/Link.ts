import { MAX_REDIRECTS, rootOf } from '@mapless/look-up/internal';
import type { IContent, ILink, OnPiece } from '@mapless/model';

/** A container, a predicate or a link rule, with the number of queued links that it has given. */
export interface IFeeder {
  readonly kind: 'container' | 'predicate' | 'rule';
  readonly name: string;
  count: number;
}

/** A walk can hold millions, so what only a look-up sets takes no room until then. */
export class Link implements ILink {
  public depth: number;
  public state: ILink['state'] = 'found';
  /** The rule that wants it. Without one it is only mentioned, and is not queued. */
  public rule = '';
  /** The document on the shortest way to it. */
  public from?: Link = undefined;
  /** What first mentioned it. */
  public feeder?: IFeeder = undefined;
  /** Of all that have mentioned it, the first by URL, with documents before redirects. */
  private mentioner?: Link = undefined;
  /** It may lead to a private address: it is a seed, or a private document or redirect holds it. */
  public trusted = false;

  // Kept by the queue.
  public priority: number;
  public arrival = 0;
  public position = -1;

  /** Replaces the look-up, for a page of a source, which is no document on the Web. */
  declare public load?: (onPiece?: OnPiece) => Promise<IContent>;
  /** Its look-up was answered from a private address, or by the caller's own data. */
  declare public private?: boolean;
  /** The links of its document. Kept only under a bound on the depth, for when a shorter way here turns up. */
  declare public targets?: Link[];
  /** Its triples have entered the dataset piece by piece. */
  declare public inPieces?: boolean;
  /** It is a list of seeds, such as a sitemap. */
  declare public listsSeeds?: boolean;
  declare public redirect?: Link;
  /** How many redirects in a row led here. */
  declare public redirects?: number;
  /** How often its host has asked to be left alone for a while. */
  declare public postponed?: number;

  public constructor(
    public readonly id: number,
    public readonly url: string,
  ) {
    // A field that starts as a number, and ever holds a fraction or infinity, gets a box in each link.
    this.depth = Infinity;
    this.priority = 0;
  }

  /** The scheme and authority, by which open requests are counted. */
  public get host(): string {
    return rootOf(this.url);
  }

  /** A document that links to it, directly or through redirects. Which one does not depend on the order of arrival. */
  public get holder(): Link | undefined {
    let { mentioner } = this;
    for (let count = 0; mentioner?.redirect && count < MAX_REDIRECTS; count++) {
      ({ mentioner } = mentioner);
    }
    return mentioner?.redirect ? undefined : mentioner;
  }

  /** The depth of the links that it leads to. */
  public get nextDepth(): number {
    return this.redirect || this.listsSeeds ? this.depth : this.depth + 1;
  }

  /** Whether it is a seed, or where one redirects. A page that a sitemap lists has the same depth, but is neither. */
  public get isFirstSeed(): boolean {
    return this.depth === 0 && (!this.from || (!this.from.listsSeeds && this.from.isFirstSeed));
  }

  public noteMention(from: Link): void {
    const known = this.mentioner;
    if (!known || (!from.redirect === !known.redirect ? from.url < known.url : !from.redirect)) {
      this.mentioner = from;
    }
  }
}

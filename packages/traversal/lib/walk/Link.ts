import type { OnPiece, Outcome } from '@mapless/look-up/lib/internal';
import type { ILink } from '@mapless/model';

/** A container, a predicate or a link rule, with the number of queued links that it has given. */
export interface IFeeder {
  readonly kind: 'container' | 'predicate' | 'rule';
  readonly name: string;
  count: number;
}

export class Link implements ILink {
  /** The scheme and authority, by which open requests are counted. */
  public readonly host: string;
  public depth = Infinity;
  public state: ILink['state'] = 'found';
  public redirect?: Link = undefined;
  /** The rule that wants it. Without one it is only mentioned, and is not queued. */
  public rule = '';
  /** The document on the shortest way to it. */
  public from?: Link = undefined;
  /** What first mentioned it. */
  public feeder?: IFeeder = undefined;
  /** How many redirects in a row led here. */
  public redirects = 0;
  /** How often its host has asked to be left alone for a while. */
  public postponed = 0;
  /** It may lead to a private address: it is a seed, or a private document or redirect holds it. */
  public trusted = false;
  /** Its look-up was answered from a private address, or by the caller's own data. */
  public private = false;
  /** The links of its document. Kept only under a bound on the depth, for when a shorter way here turns up. */
  public targets?: Link[] = undefined;

  // Kept by the queue.
  public priority = 0;
  public arrival = 0;
  public position = -1;

  /** @param load Replaces the look-up, for a seed that is not a document on the Web. */
  public constructor(
    public readonly id: number,
    public readonly url: string,
    public readonly load?: (onPiece?: OnPiece) => Promise<Outcome>,
  ) {
    this.host = url.slice(0, url.indexOf('/', 'https://'.length) + 1);
  }

  /** The depth of the links that it leads to. */
  public get nextDepth(): number {
    return this.redirect ? this.depth : this.depth + 1;
  }
}

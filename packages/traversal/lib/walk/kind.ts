import type { ILookUps } from '@mapless/evaluation';
import type { Follow, IDocument, ILinkExtractor, IPage, ISource, Keeps } from '@mapless/model';
import type { Link } from './Link';
import type { IWalkListener } from './listener';

/** A kind of walk decides when a document enters the dataset, and which links are followed when. It hears of each first. */
export interface IWalkKind extends IWalkListener, ILookUps {
  /** The link rules that see the documents, by name. */
  readonly rules: ReadonlyMap<string, ILinkExtractor>;
  /** Whether `work` can lead to further links. */
  readonly isBehind: boolean;
  /** Whether an answerer's promise can lead to further links. */
  readonly isAsking: boolean;
  /** Whether the operators have to wait for the end of the walk. */
  readonly holdsOperators: boolean;

  /** The IRIs of the query that are seeds if the user gives none. */
  firstIris(): readonly string[];
  /**
   * Adds a link to start from. The rule `seed` makes it count as one.
   * @param list The list of seeds that names it. It then counts as a seed that the user has given.
   */
  add(link: Link, rule: string, list?: Link): void;
  /** How the links that a document gives under this rule's name are followed. */
  follow(rule: string, from: Link): Follow;
  /** Follows the links of triples that follow from a document, and are not in it. */
  followEntailed(entailed: IDocument, follow: Follow): void;
  /** The pages to load of a source that the look-up of this link has shown. */
  pagesOf(source: ISource, link: Link): IPage[];
  /** Adds a piece of a large document to the dataset, and picks out the triples that are needed at the document's end. */
  takePiece(link: Link, piece: IDocument, keepsAll: boolean): Keeps;
  /** Does one stretch of what it is behind with. */
  work(): void;
  /** How values come to each part of the query, if that is what steers the walk. */
  explainDemands?(): { step: string; rule: string }[];
}

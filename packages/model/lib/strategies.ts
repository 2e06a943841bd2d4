import type * as RDF from '@rdfjs/types';
import type { IAnswerer } from './demands';
import type { IDocument, ILink } from './documents';

/** Hands a link to the walk, with the triple that holds it. IRIs that are not HTTP are passed over. */
export type Follow = (iri: string, triple?: RDF.Quad) => void;

/** Picks out the triples of a piece that are still needed at the end of its document. */
export type Keeps = (triple: RDF.Quad) => boolean;

/** A link rule, for one query. */
export interface ILinkExtractor {
  /** Called once for each document. The links must not depend on the order of the documents. */
  extract(document: IDocument, follow: Follow): void;
  /**
   * A large document comes in pieces. This follows what links of a piece it can, and picks out the triples that
   * `extract` and the answerer have to see at the document's end. Without this method, they see all.
   */
  extractFromPiece?(piece: IDocument, follow: Follow): Keeps;
  /**
   * Set by a rule whose links follow from all documents so far, so that one document can release the links of
   * another. Only the links of the whole walk, taken together, have to be the same in any order.
   */
  readonly cumulative?: boolean;
  /** For a cumulative rule: a document that it has seen turns out to be one of the seeds that the user gave. */
  extractFromSeed?(document: IDocument, follow: Follow): void;
  /** For a cumulative rule: a URL redirects to another. It can have links to follow only if it has seen that one. */
  extractFromRedirect?(from: ILink, to: ILink, follow: Follow): void;
  /** IRIs that this rule adds to the seeds when those are taken from the query. */
  readonly seeds?: readonly string[];
  /**
   * Set by rules whose links are terms of the data. The iterator join follows those only when a pattern asks about
   * them; any other link, such as a container's member, it loads along with the document that holds it.
   */
  readonly onDemand?: boolean;
  /** Takes the place of all the above under the option `focus`. A rule without one is then not used. */
  readonly answerer?: IAnswerer;
}

/** A link order, for one query. Higher priorities go first; equal ones are first come, first served. */
export interface IPrioritizer {
  /** The priority with which a link enters the queue. */
  rank(link: ILink): number;
  /** A document links to a URL, or a URL redirects to one. Called for known targets too, and before `rank`. */
  onEdge?(from: ILink, to: ILink, triple?: RDF.Quad): void;
  /** A document has arrived, and its links have been followed. */
  onDocument?(link: ILink, document: IDocument): void;
  /**
   * Gets triples of a large document early, which `onDocument` then does not get. Without this method, `onDocument`
   * gets all triples, and a large document is held in memory.
   */
  onPiece?(link: ILink, triples: readonly RDF.Quad[]): void;
  /** These triples follow from the documents so far, and their links have been followed. */
  onEntailed?(triples: readonly RDF.Quad[]): void;
  /**
   * A join has made a partial solution.
   * @param links Those of the IRIs that it binds.
   * @param operators How many inputs of the join it has passed.
   */
  onPartialSolution?(links: readonly ILink[], operators: number): void;
  /** The query's graph pattern has a solution that rests on these documents. Grouping and sorting come later. */
  onSolution?(documents: readonly ILink[]): void;
  /**
   * All that has arrived is used up, and the next links are about to be taken: the time to re-rank in one go.
   * @param solutions How many have been found since the last call. Unlike `onSolution`, this needs no provenance.
   */
  beforeLookUps?(solutions: number): void;
}

/** What a prioritizer may do to the queue. */
export interface ILinkQueue {
  /** How many links wait. */
  readonly size: number;
  /** Changes the priority of a link. Has no effect unless the link is queued. */
  rerank(link: ILink, priority: number): void;
  /** Makes a group, whose links can be moved all at once for the price of moving one. */
  createGroup(): ILinkGroup;
}

export interface ILinkGroup {
  /** Takes a link in, and out of any other group. It need not be queued yet. */
  add(link: ILink): void;
  /** Sets what is added to the priority of each link in the group. That is 0 at first. */
  setBonus(bonus: number): void;
}

/** The integer ids, from 1 up, by which a query's joins know its terms. */
export interface ITermIds {
  intern(term: RDF.Term): number;
  term(id: number): RDF.Term | undefined;
}

/** The run, as a prioritizer sees it. */
export interface IRankingContext {
  queue: ILinkQueue;
  /** The link for an IRI, if the walk has found it. */
  linkOf: (iri: string) => ILink | undefined;
  terms: ITermIds;
}

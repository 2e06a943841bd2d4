import type * as RDF from '@rdfjs/types';
import type { IDocument, ILink } from './documents';

/** Hands a link to the walk, with the triple that holds it. IRIs that are not HTTP are passed over. */
export type Follow = (iri: string, triple?: RDF.Quad) => void;

/** A link rule, for one query. */
export interface ILinkExtractor {
  /** Called once for each document. The links must not depend on the order of the documents. */
  extract(document: IDocument, follow: Follow): void;
  /** IRIs that this rule adds to the seeds when those are taken from the query. */
  readonly seeds?: readonly string[];
  /**
   * Set by rules whose links are terms of the data. The iterator join follows those only when a pattern asks about
   * them; any other link, such as a container's member, it loads along with the document that holds it.
   */
  readonly onDemand?: boolean;
}

/** A link order, for one query. Higher priorities go first; equal ones are first come, first served. */
export interface IPrioritizer {
  /** The priority with which a link enters the queue. */
  rank(link: ILink): number;
  /** A document links to a URL, or a URL redirects to one. Called for known targets too, and before `rank`. */
  onEdge?(from: ILink, to: ILink, triple?: RDF.Quad): void;
}

/** What a prioritizer may do to the queue. */
export interface ILinkQueue {
  /** Changes the priority of a link. Has no effect unless the link is queued. */
  rerank(link: ILink, priority: number): void;
}

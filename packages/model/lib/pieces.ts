// A large document is read in pieces, of which only those triples are kept that a strategy needs at its end.
// A strategy that does not tell which those are gets all of them.
import type * as RDF from '@rdfjs/types';
import type { IDocument, ILink } from './documents';
import type { Follow, ILinkExtractor, IPrioritizer } from './strategies';

export type Keeps = (triple: RDF.Quad) => boolean;

/** Follows what links of a piece it can, and tells which triples the rule and its answerer have yet to see. */
export type Sift = (piece: IDocument, follow: Follow) => Keeps;

type Extract = ILinkExtractor['extract'];

/** It is the function that says so, since a rule can be copied with another one in its place. */
export function sifting(extract: Extract, sift: Sift): Extract {
  return Object.assign((document: IDocument, follow: Follow) => extract(document, follow), { sift });
}

export function siftOf({ extract }: ILinkExtractor): Sift | undefined {
  return (extract as { sift?: Sift }).sift;
}

export function anyOf(all: readonly Keeps[]): Keeps {
  return triple => all.some(keeps => keeps(triple));
}

export interface IPiecewisePrioritizer extends IPrioritizer {
  /** Gets the triples that `onDocument` will not. */
  onPiece?(link: ILink, triples: readonly RDF.Quad[]): void;
}

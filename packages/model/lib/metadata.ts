import type { IPatternDemand } from './demands';
import type { IDocument } from './documents';
import { documentUrl } from './documents';
import type { IPattern } from './patterns';

/** Stands for every literal among the fingerprints of a predicate's objects. */
export const LITERAL_FINGERPRINT = 0;

export interface IPredicateSummary {
  readonly triples: number;
  /**
   * The fingerprints of its subjects and of its objects, each once. A blank node has that of the document.
   * Both are empty if imported statistics leave them out.
   */
  readonly subjects: readonly number[];
  readonly objects: readonly number[];
}

/** What the metadata cache knows of a URL (Sabri 2015, section 4.1). It may be stale or wrong. */
export interface ISummary {
  readonly url: string;
  /** In milliseconds since 1970. */
  readonly seen: number;
  readonly redirect?: string;
  /** The number of instances of each class. */
  readonly classes: ReadonlyMap<string, number>;
  readonly predicates: ReadonlyMap<string, IPredicateSummary>;
}

/** The metadata cache, as a link order or a planner sees it. */
export interface IMetadata {
  /** Whether reads are under way. */
  readonly reading: boolean;
  /** Reads the summary of the URL with this fingerprint. `use` is called later, and only if there is one. */
  read(fingerprint: number, use: (summary: ISummary) => void): void;
  /** A class or property of the query, and those under it whose triples count as its own. */
  narrower(term: string): ReadonlySet<string>;
  /** How many triples a document had for one of the query's patterns, going by the pattern's predicate or class. */
  count(summary: ISummary, pattern: IPattern): number;
  /** The sum of `count` over the summaries that were read so far. */
  estimate(pattern: IPattern): number;
}

/** A document, and when the cache saw it. */
export type IHolder = Pick<ISummary, 'url' | 'seen'>;

/** One query's use of the metadata cache. Nothing here throws or rejects: a cache that fails warns and goes quiet. */
export interface IMetadataCache extends IMetadata {
  /** @param onRead Called each time that reads have been answered. */
  start(onRead: () => void): void;
  /** Reads are gathered for a moment. This sends them now. */
  hurry(): void;
  /** The documents that the cache holds relevant to the query, the best first. */
  relevantUrls(): Promise<string[]>;
  /** The documents that held a triple for one of these demands, but for those that it has named before. */
  holdersOf?(demands: readonly IPatternDemand[]): Promise<IHolder[]>;
  /** Those of these URLs at which it has seen a document that is no container. */
  leavesAmong?(urls: readonly string[]): Promise<IHolder[]>;
  noteDocument(document: IDocument): void;
  noteRedirect(from: string, to: string): void;
  noteGone(url: string): void;
  noteSubsumption(narrower: string, broader: string): void;
  /** Writes what is left, in the background. */
  close(): void;
}

/** A 48-bit hash of the URL that an IRI is looked up at. Stored caches hold these, so it must never change. */
export function fingerprintOf(iri: string): number {
  const hash = iri.indexOf('#');
  const end = hash < 0 ? iri.length : hash;
  let high = 0x811c9dc5;
  let low = 0x9e3779b9;
  for (let at = 0; at < end; at++) {
    const code = iri.charCodeAt(at);
    const url = code > 127 && documentUrl(iri);
    if (url) {
      return fingerprintOf(url);
    }
    high = Math.imul(high ^ code, 0x01000193);
    low = Math.imul(low ^ code, 0x5bd1e995);
    low ^= low >>> 15;
  }
  return (high >>> 16) * 2 ** 32 + (low >>> 0);
}

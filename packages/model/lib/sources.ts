import type * as RDF from '@rdfjs/types';
import type { IAgent, IContent, OnPiece } from './agent';
import { documentUrl } from './documents';
import { UsageError } from './errors';
import type { IPattern } from './patterns';
import { withoutCredentials } from './text';

/** A source as the user gives it. `csv@URL` is short for `{ type: 'csv', value: 'URL' }`. */
export interface ISeed {
  /** Left out for a plain URL. */
  readonly type?: string;
  readonly value: unknown;
  /** Whatever else its type takes. */
  readonly [key: string]: unknown;
}

/** One look-up at a source. The walk paces, bounds and reports it as it does a document. */
export interface IPage {
  /** For the report, and for the limit on the requests to one host. */
  readonly url?: string;
  /** @param onPiece For `readBytes`, by which a large page can come in pieces. */
  load(onPiece?: OnPiece): Promise<IPageContent>;
}

export interface IPageContent extends Omit<IContent, 'headers'>, Partial<Pick<IContent, 'headers'>> {
  /**
   * Set by a source with a dataset of its own, whose quads in named graphs are not in the default graph too. It names the
   * graphs that exist though no quad of this page is in them.
   */
  graphs?: readonly RDF.Term[];
  /** The pages that hold the rest. */
  further?: IPage[];
  /** The page has shown a server that can be asked about patterns. Its answers take the place of `quads`. */
  source?: ISource;
}

/** A pattern, and the end of it for which values are given. */
export type Question = {
  readonly pattern: IPattern;
  readonly end: 'subject' | 'object';
  /** The values are the names of graphs, of which the query wants all that its `GRAPH` clauses can match. */
  readonly isGraph?: boolean;
};

/** A server that is asked about patterns. It may give more triples than it was asked for. */
export interface ISource {
  /** All triples that match one of these patterns. */
  matches(patterns: readonly IPattern[]): IPage[];
  /** Under the option `focus`: the triples of a pattern that have one of these values at one end. */
  about(question: Question, values: readonly RDF.Term[]): IPage;
  /** How many values `about` takes at most. */
  readonly batch: number;
}

/** What came back when a seed was read as a document. */
export interface ISeedResponse {
  readonly url: string;
  /** It may have a problem and no triples. Left out if the request failed. */
  readonly content?: IContent;
  /** The HTTP status with which the request failed. */
  readonly status?: number;
  /** The user has given the seed this type. If not, the seed is a plain URL, and every type is asked. */
  readonly isTyped: boolean;
}

/** What a document such as a sitemap lists. */
export interface ISeedList {
  /** URLs, each with a type or without. They have the trust of the list, and keep to the bounds of the walk. */
  seeds: readonly { type?: string; value: string }[];
  /** Why these may not be all that it lists. */
  problem?: string;
}

/** A type of source, for one query. */
export interface ISourceType {
  /**
   * The pages that a seed of this type starts with. It makes no request itself, and throws a `UsageError` for a wrong
   * seed. Without this method, the seed is a URL that is read as a document, and shown to `list` and `recognize`.
   * @param agent It has the rights of whoever named the seed: the user, or a document.
   */
  open?(seed: ISeed, agent: IAgent): IPage[];
  /** Tells whether a seed is a list of further seeds, and gives those if so. It makes no request. `cache fill` asks too. */
  list?(response: ISeedResponse): Promise<ISeedList | undefined>;
  /** Tells whether a seed is more than a document, and gives the content to use in its place if so. */
  recognize?(response: ISeedResponse, agent: IAgent): Promise<IPageContent | undefined>;
}

/** The value of a seed that has to be on the Web. Throws a `UsageError` if it is no such URL. */
export function urlOfSeed({ value }: ISeed): string {
  if (typeof value !== 'string') {
    throw new UsageError('A source must be a URL, an RDF/JS store, or { type, value }.');
  }
  if (!documentUrl(value)) {
    throw new UsageError(
      `The seed ${JSON.stringify(withoutCredentials(value))} is not a URL that starts with http:// or https://. ` +
        "In the library, a file is { type: 'local', value: PATH }.",
    );
  }
  return value;
}

import type { INotice, NoticeFacts } from './notices';

export type Ending =
  | 'exhausted'
  | 'limit'
  | 'proved'
  | 'max-documents'
  | 'max-depth'
  | 'timeout'
  | 'max-time'
  | 'max-memory'
  | 'aborted'
  | 'failed';

export interface IFailure {
  url: string;
  reason: string;
  /** The HTTP status, if that is what failed. */
  status?: number;
  /** A document that holds the link. In the report, which one does not depend on the order of arrival. */
  from?: string;
}

/** One thing that tells why an answer is as it is. */
export interface IFinding extends INotice {
  /** Where solutions ran out; the `links` that were not followed; or what fed the `walk`. */
  about: 'pattern' | 'join' | 'filter' | 'links' | 'walk';
}

/** What an update does to one document. */
export interface IChange {
  url: string;
  /**
   * After a `conflict` or when it has `failed`, the document is as it was. With `unknown`, the request was sent and its
   * answer did not come, so the change may have been saved.
   */
  outcome: 'written' | 'not written' | 'conflict' | 'failed' | 'unknown';
  /** The document did not exist. */
  created: boolean;
  /** The document is deleted as a whole. */
  dropped?: true;
  /** The document is a new member of this container. Its `url` is the container's until the server has named it. */
  container?: string;
  /** The document is the description of this container or file, which the update named. */
  describes?: string;
  /** Triples, as lines of N-Triples. */
  deleted: string[];
  inserted: string[];
  reason?: string;
}

/** An endpoint or an index has answered demands for a pattern. */
export interface IAnswered {
  /** As in `openPatterns`. */
  pattern: string;
  /** The URL of the endpoint, or of the description of the index. */
  by: string;
  /** For an index: a link that was added after this time, in ISO 8601, may be missing. */
  date?: string;
}

export interface IReport {
  ended: Ending;
  /** False when a bound, an abort or a failure ended the run. */
  complete: boolean;
  documents: number;
  /** Redirects, JSON-LD contexts and calls to endpoints count too. */
  requests: number;
  /** With `httpCache`: how many of the documents were downloaded, were kept ones that the server confirmed, or were taken unasked. */
  copies?: { fetched: number; confirmed: number; unasked: number };
  triples: number;
  rows: number;
  /** Null without a row. */
  firstRowMs: number | null;
  totalMs: number;
  failures: IFailure[];
  /** Present for an empty answer, for a walk that has exploded, and with the option `why`. */
  why?: IFinding[];
  /** Of an update, in the order of writing. */
  changes?: IChange[];
  /** With the option `focus`: the patterns that can have matches to which no demand has led. Rows may then be missing. */
  openPatterns?: string[];
  /** With `focus`, if an endpoint or an index has answered. An open pattern stays open, since it may not know every match. */
  answered?: IAnswered[];
  /** With `cacheSeeds` and no `focus`: its cap has left out documents that no link led to either. Rows may then be missing. */
  cappedSeeds?: true;
  /** With `focus` and `cacheSeeds`: how many documents the cache named, and the age of the entries that were used, in ISO 8601. */
  cache?: { documents: number; oldest: string | null; newest: string | null };
  /** With the option `contributions`: how many solutions rest on the document of each URL, if any do. */
  contributions?: Record<string, number>;
}

export interface ILinkEvent {
  url: string;
  /** The link rule that found it, or `seed`, `demand` or `redirect`. */
  rule: string;
  /** The URL of the document that holds it. */
  from?: string;
  depth: number;
}

export interface IDocumentEvent {
  url: string;
  triples: number;
  /** How many links are waiting in the queue. */
  queued: number;
}

/** A notice about the `setup`, such as a cache that is out of reach, is for whoever runs the engine. */
export type Topic = 'query' | 'setup';

/** Callbacks that watch a run. One that throws fails the run. */
export interface IRunListeners<Row> {
  /** A link entered the queue. */
  onLink?: (event: ILinkEvent) => void;
  onDocument?: (event: IDocumentEvent) => void;
  onFailure?: (failure: IFailure) => void;
  /** A hint or a warning that is about the run, not about one document. */
  onNotice?: (message: string, about: Topic, facts?: NoticeFacts) => void;
  /** A row is about to be read. `documents` are the URLs of the documents whose triples it rests on. */
  onRow?: (row: Row, documents: string[]) => void;
  /** The run is over. Called once, before the result stream ends or fails. */
  onReport?: (report: IReport) => void;
}

import type { HttpHeaders, ISeed } from '@mapless/model';

/** Learns of changes for one live query. */
export interface IWatcher {
  /** Called after each run, with all that the answer depends on. What is no longer among them is no longer watched. */
  watch(documents: ReadonlySet<IWatchedDocument>): void;
  /** Releases every socket, timer and subscription. The live query's `close` waits for a promise that this returns. */
  close(): void | Promise<void>;
}

/** Something that a live query has read, or has tried to. It is the same object for as long as it is watched. */
export interface IWatchedDocument {
  /**
   * - `web`: the look-up of a URL. That includes dead links and redirects.
   * - `request`: a request to an endpoint, or for a page of another source on the Web.
   * - `page`: a page of a source that is not on the Web, such as a local file.
   * - `source`: the list of such a source's pages, such as the files in a folder.
   */
  readonly kind: 'web' | 'request' | 'page' | 'source';
  /** Empty for a `source`, and for a `page` that has none. */
  readonly url: string;
  /** Of a `source` and its pages. */
  readonly seed?: ISeed;
  /** `missing` is a dead link or a refusal. The live query itself tries a `failing` document again. */
  readonly state: 'read' | 'redirected' | 'missing' | 'failing';
  /** Those of the latest response. */
  readonly headers: HttpHeaders;
  /** It came from a private address, so the addresses that it names may be private too. */
  readonly private: boolean;
  /** How much a change is likely to matter. A `row` of the answer rests on such a document. It can change with each run. */
  readonly importance: 'container' | 'row' | 'other';
  /** When the latest successful request for it started, in milliseconds since 1970. */
  readonly seen: number;
  /** Whether only asking can show a change: no watcher has taken it over, and no container's listing stands for it. */
  readonly needsPoll: boolean;

  /** Says that it has probably changed. It is read again at once, and once more if a request was already under way. */
  changed(): void;
  /** Asks whether it has changed, within the limits for its host. Resolves when that is known or has failed. */
  ask(): Promise<void>;
  /**
   * Promises to call `changed` for every change from now on, so that the document needs no poll. Call this once the channel
   * is open. It covers this document alone: the members of a container are documents of their own.
   * @param isCurrent The server will tell of a change since the response in `headers` too. If not, it is asked about once more.
   * @returns A function that gives the document back to the poll, for when the channel is lost.
   */
  takeOver(isCurrent?: boolean): () => void;
}

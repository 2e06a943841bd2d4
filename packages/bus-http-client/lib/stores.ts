import type { IRest } from '@mapless/model';

/** A response, with what HTTP caching needs to know of it. All but `body` and `rest` is plain JSON. */
export interface IStoredResponse {
  status: number;
  statusText: string;
  policy: object;
  /** When the server last vouched for it, in milliseconds since 1970. */
  seen?: number;
  /** The `Accept` header of its request. */
  accept?: string;
  /** Who was logged in. */
  webId?: string;
  body: Uint8Array;
  /** A store can give a large body in pieces. `body` is then only the start, and `length` counts all bytes. */
  rest?: IRest;
  length?: number;
}

/** A response that is being written. Nobody can read it before `finish`. No method rejects. */
export interface IResponseDraft {
  write(piece: Uint8Array): Promise<void>;
  finish(): Promise<void>;
  /** Does nothing after `finish`. */
  discard(): Promise<void>;
}

/** Where `httpCache` keeps responses. A key is the URL, with more added for an identity or a second form. */
export interface IResponseStore {
  get(key: string): IStoredResponse | undefined | Promise<IStoredResponse | undefined>;
  set(key: string, response: IStoredResponse): unknown;
  delete(key: string): unknown;
  clear(): unknown;
  /** Drops the copies that every identity has of these URLs, or all the copies of the identity with this name. */
  forget?(what: { urls: string[] } | { name: string }): unknown;
  /** For a body that comes in pieces. Without this method, the pieces are joined for `set`. */
  draft?(key: string, head: Omit<IStoredResponse, 'body'>): IResponseDraft;
}

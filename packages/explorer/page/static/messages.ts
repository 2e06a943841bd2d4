// What the page and its worker say to each other. Each task and each request has a port of its own.
import type { ISettings } from '@mapless/endpoint/internal/portable';
import type { PageEvent } from '../live';

export interface ITask {
  /** The folder of the page, which is the base of a query. */
  baseIRI: string;
  /** `origins` are those whose requests the page sends, with the token. */
  login?: { webId: string; origins: string[] };
  /** The parameters of a run. A task without them asks for the settings. */
  parameters?: string;
}

/** An error. The engine knows by the `name` that a login has ended. */
export interface IFailureReply {
  type: 'failure';
  message: string;
  name?: string;
}

export type TaskReply =
  { type: 'settings'; settings: ISettings } | { type: 'events'; events: PageEvent[] } | { type: 'end' } | IFailureReply;

/** The page says on the task's port that it has read a batch of events, or that a live query is to close. */
export type TaskWish = 'read' | 'close';

export interface IRelayedRequest {
  url: string;
  method?: string;
  headers: [string, string][];
  body?: string;
}

export interface IRelayedHead extends Pick<Response, 'url' | 'redirected' | 'status' | 'statusText'> {
  headers: [string, string][];
  hasBody: boolean;
}

/** The page sends the head, and then answers each `pull` with a chunk. The last one has no bytes. */
export type RelayReply = { type: 'head'; head: IRelayedHead } | { type: 'chunk'; bytes?: Uint8Array } | IFailureReply;

export type RelayWish = 'pull' | 'cancel';

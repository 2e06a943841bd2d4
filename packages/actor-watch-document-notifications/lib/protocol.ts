import type { HttpHeaders, IReferrer } from '@mapless/model';

/** A document as it was last read. */
export interface ITopic extends IReferrer {
  readonly headers: HttpHeaders;
}

export interface IConnectionListener {
  /** @param state The document's new `ETag`, if the server tells it. */
  onChange(state?: string): void;
  onLost(): void;
}

/** A subscription to one document, on which its changes arrive. */
export interface IConnection {
  /** The server itself tells if the document has left the state that was asked for. */
  readonly comparesState: boolean;
  /** For how long the server keeps the subscription, in milliseconds. */
  readonly lifeMs?: number;
  /** Stops listening at once, and resolves to whether the server is rid of the subscription. It can be called again. */
  close(): Promise<boolean>;
}

/** A way in which servers tell of changes. One object serves all the documents that are read with one login. */
export interface IProtocol {
  /** The address at which a document's headers offer this protocol, if they do. Many documents have the same. */
  offerOf(topic: ITopic): string | undefined;
  /** @param state The `ETag` of the copy at hand. */
  connect(
    topic: ITopic,
    state: string | undefined,
    listener: IConnectionListener,
    signal: AbortSignal,
  ): Promise<IConnection>;
}

/** There is no channel to be had, so another try is of no use. */
export class NoChannelError extends Error {}

import type { IWatchedDocument } from '@mapless/bus-watch-document';
import type { IConnection, IProtocol } from './protocol';
import { NoChannelError } from './protocol';
import { MIN_PAUSE_MS, pause, retryPauseMs } from './timers';

/** A connection that is lost sooner than this counts as a failed try. */
const STEADY_MS = 10_000;

/**
 * Keeps one URL subscribed to, for the queries that have read it. It renews the subscription before its end, and makes a
 * new one after a loss. While there is none, the queries poll.
 */
export class Channel {
  /** The server has refused, and is not asked again. */
  public isRefused = false;
  /** Each query's document, with the function that gives it back to the poll if it has been taken over. */
  private readonly documents = new Map<IWatchedDocument, (() => void) | undefined>();
  private readonly closing = new AbortController();
  private readonly ended: Promise<void>;
  private connection?: IConnection;
  /** The `ETag` that the document has as far as the server has told. */
  private state?: string;
  /** Connections whose subscriptions could not be ended yet, as when the server was down. */
  private readonly leftOver: IConnection[] = [];
  private readonly endings = new Set<Promise<unknown>>();

  /** @param documents There is at least one. */
  public constructor(
    private readonly connect: IProtocol['connect'],
    documents: readonly IWatchedDocument[],
    private readonly onRefused: (error: NoChannelError) => void,
  ) {
    this.serve(documents);
    this.ended = this.keepOpen();
  }

  /** Sets the documents that hear of changes. */
  public serve(documents: readonly IWatchedDocument[]): void {
    for (const document of this.documents.keys()) {
      // No message tells when access to a missing document is granted, so it is polled too.
      if (!documents.includes(document) || document.state === 'missing') {
        this.documents.get(document)?.();
        this.documents.delete(document);
      }
    }
    documents.forEach(document => this.documents.set(document, this.documents.get(document)));
    this.takeOver();
  }

  /** Resolves when the server has been told. */
  public async close(): Promise<void> {
    this.closing.abort();
    this.disconnect();
    await this.ended;
    await Promise.all(this.endings);
    await Promise.all(this.leftOver.map(connection => connection.close()));
  }

  private async keepOpen(): Promise<void> {
    const { signal } = this.closing;
    let troubleSince: number | undefined;
    let wasOpen = false;
    while (!signal.aborted) {
      try {
        const isSteady = await this.openOnce(troubleSince !== undefined);
        wasOpen = true;
        if (isSteady) {
          troubleSince = undefined;
          continue;
        }
      } catch (error) {
        this.disconnect();
        if (signal.aborted) {
          return;
        }
        if (wasOpen) {
          // Asking shows whether the server is down, or whether access has been withdrawn.
          this.tell();
          wasOpen = false;
        }
        if (error instanceof NoChannelError) {
          this.isRefused = true;
          return this.onRefused(error);
        }
      }
      troubleSince ??= Date.now();
      await pause(retryPauseMs(troubleSince), signal);
    }
  }

  /**
   * Lasts until the new connection is lost, is due for renewal, or is no longer wanted.
   * @returns Whether it has held for long enough to be followed by another at once.
   */
  private async openOnce(isAfterTrouble: boolean): Promise<boolean> {
    const { signal } = this.closing;
    const [topic] = this.documents.keys();
    const over = new AbortController();
    let connection: IConnection | undefined = undefined;
    const onLost = (): void => {
      over.abort();
      if (this.connection === connection) {
        this.disconnect();
      }
    };
    const onChange = (state?: string): void => {
      this.state = state;
      this.tell();
    };
    this.state = topic.headers.etag;
    connection = await this.connect(topic, this.state, { onChange, onLost }, signal);
    // At a renewal, the old connection serves until here.
    this.disconnect();
    this.leftOver.splice(0).forEach(old => this.end(old));
    if (signal.aborted || over.signal.aborted) {
      this.end(connection);
      return false;
    }
    this.connection = connection;
    // After trouble, a query may be waiting for its own next try, which is of use now.
    this.takeOver(isAfterTrouble);
    const start = Date.now();
    signal.addEventListener('abort', onLost);
    await pause(Math.max((connection.lifeMs ?? Infinity) / 2, MIN_PAUSE_MS), over.signal);
    signal.removeEventListener('abort', onLost);
    return !over.signal.aborted || Date.now() - start > STEADY_MS;
  }

  private tell(): void {
    for (const document of this.documents.keys()) {
      document.changed();
    }
  }

  private takeOver(mustAsk = false): void {
    const { connection, state } = this;
    for (const [document, giveBack] of connection ? this.documents : []) {
      if (!giveBack && document.state !== 'missing') {
        const isCurrent = connection!.comparesState && state !== undefined && state === document.headers.etag;
        this.documents.set(document, document.takeOver(isCurrent && !mustAsk));
      }
    }
  }

  /** Ends the connection, and gives the documents back to the poll. */
  private disconnect(): void {
    if (this.connection) {
      this.end(this.connection);
      this.connection = undefined;
    }
    for (const [document, giveBack] of this.documents) {
      giveBack?.();
      this.documents.set(document, undefined);
    }
  }

  private end(connection: IConnection): void {
    const ending = connection.close().then(isEnded => {
      this.endings.delete(ending);
      return isEnded || this.closing.signal.aborted || this.leftOver.push(connection);
    });
    this.endings.add(ending);
  }
}

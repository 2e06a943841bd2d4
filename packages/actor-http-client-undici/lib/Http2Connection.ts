import { STATUS_CODES } from 'node:http';
import type { ClientHttp2Session, ClientHttp2Stream } from 'node:http2';
import type { Socket } from 'node:net';
import type { Exchange, IController } from './Exchange';
import { MAX_HEADER_BYTES } from './settings';
import type { IConnection } from './OpenConnections';
import { dropsSpacedHeaders, watchingHeaders } from './spacedHeaders';

const [REFUSED_STREAM, CANCEL, HTTP_1_1_REQUIRED] = [0x7, 0x8, 0xd];
/** How much a server may send ahead of one reader, and of all. The default of 64 KiB would cost round trips. */
const [STREAM_WINDOW, SESSION_WINDOW] = [2 ** 21, 2 ** 26];

const OPTIONS = {
  maxHeaderListPairs: 2 ** 14,
  maxSessionMemory: (2 * SESSION_WINDOW) / 2 ** 20,
  settings: { enablePush: false, initialWindowSize: STREAM_WINDOW, maxHeaderListSize: MAX_HEADER_BYTES },
  // Otherwise a header whose value starts or ends with a space is dropped. For a Node.js without this option, see `spacedHeaders`.
  strictFieldWhitespaceValidation: false,
};

export interface IHttp2Owner {
  /**
   * The server has not processed these exchanges, so even a write can be sent again (RFC 9113, section 8.7).
   * @param taken How many requests the server took on this connection before it ended it, or 0 if it has not.
   */
  onRefused(exchanges: Exchange[], taken: number): void;
  onHttp1Required(exchange: Exchange): void;
  onClosed(connection: Http2Connection): void;
}

/** The error for a response that has not come, or not whole. Its code lets a read be tried again. */
export function resetError(message: string): Error {
  return Object.assign(new Error(message), { code: 'ECONNRESET' });
}

/** A connection that speaks HTTP/2. */
export class Http2Connection implements IConnection {
  private readonly session: ClientHttp2Session;
  /** In the order of their requests. Node.js holds back those beyond `maxStreams`, and sends them in this order. */
  private readonly streams = new Map<ClientHttp2Stream, Exchange>();
  private maxStreams = Infinity;
  /** It gets no more requests, and closes after the last response. */
  private isRetired = false;
  /** The server has sent a header that Node.js drops, so a response may lack one. */
  private losesHeaders = false;

  public constructor(
    private readonly owner: IHttp2Owner,
    origin: string,
    private readonly socket: Socket,
  ) {
    const stream = dropsSpacedHeaders() ? watchingHeaders(socket, () => this.onDroppedHeader()) : socket;
    const session = process
      .getBuiltinModule('node:http2')
      .connect(origin, { ...OPTIONS, createConnection: () => stream });
    this.session = session
      .once('connect', () => this.takesRequests && session.setLocalWindowSize(SESSION_WINDOW))
      .on('remoteSettings', ({ maxConcurrentStreams = Infinity }) => {
        // With a limit of 0 the first request's clock still runs, so that the wait has an end.
        this.maxStreams = Math.max(maxConcurrentStreams, 1);
        this.setClocks();
      })
      .on('goaway', (_code, lastId) => this.onGoAway(lastId))
      .on('close', () => owner.onClosed(this))
      // Each stream hears of an error too.
      .on('error', () => undefined);
    this.socket.unref();
  }

  public get takesRequests(): boolean {
    return !this.isRetired && !this.session.closed && !this.session.destroyed;
  }

  public get isIdle(): boolean {
    return this.streams.size === 0;
  }

  public send(exchange: Exchange): void {
    const { path, method, headers, body } = exchange.message;
    const length = body === undefined ? {} : { 'content-length': Buffer.byteLength(body) };
    const stream = this.session.request(
      { ...headers, ...length, ':method': method, ':path': path },
      { endStream: body === undefined },
    );
    if (this.streams.set(stream, exchange).size === 1) {
      this.socket.ref();
    } else if (this.streams.size > this.maxStreams) {
      exchange.stopClock();
    }
    const controller = this.receive(stream, exchange);
    if (body !== undefined) {
      stream.end(body);
    }
    exchange.onRequestStart(controller);
  }

  /** Another connection gets the further requests. */
  public retire(): void {
    this.isRetired = true;
    this.onFewerStreams();
  }

  public close(): void {
    this.owner.onClosed(this);
    this.session.destroy();
    this.socket.destroy();
  }

  /** Hands a stream's response to its exchange. The response is whole only with END_STREAM, and at its length. */
  private receive(stream: ClientHttp2Stream, exchange: Exchange): IController {
    const hasEndStream = watchForEndStream(stream);
    let hasHead = false;
    let missing = NaN;
    let isWhole = false;
    let reason = 'The server closed the stream before the end of its response';
    const controller: IController = {
      abort: () => {
        // Without any answer the connection may be dead, so further requests get a new one.
        this.isRetired ||= !hasHead;
        stream.close(CANCEL);
        stream.destroy();
      },
      pause: () => void stream.pause(),
      resume: () => void stream.resume(),
    };
    stream
      .on('response', ({ ':status': status = 0, ...received }) => {
        if (this.losesHeaders && !exchange.isWrite) {
          this.streams.delete(stream);
          controller.abort(new Error('A header was dropped'));
          return this.owner.onHttp1Required(exchange);
        }
        hasHead = true;
        missing = status === 304 ? 0 : Number(received['content-length']);
        exchange.onResponseStart(controller, status, received, STATUS_CODES[status]);
        // Only now, since Node.js can otherwise emit `data` before `response`.
        stream.on('data', (chunk: Buffer) => {
          missing -= chunk.length;
          exchange.onResponseData(controller, chunk);
        });
      })
      .on('end', () => {
        isWhole = hasHead && (Number.isNaN(missing) ? hasEndStream() : missing <= 0);
        if (isWhole) {
          exchange.onResponseEnd();
        }
      })
      .on('error', error => (reason = error.message))
      .on('close', () => {
        // A GOAWAY may have handed the exchange back already.
        if (this.streams.delete(stream) && !isWhole) {
          this.onBroken(exchange, hasHead ? undefined : stream.rstCode, reason);
        }
        this.onFewerStreams();
      });
    return controller;
  }

  private onDroppedHeader(): void {
    this.losesHeaders = true;
    this.isRetired = true;
  }

  private onBroken(exchange: Exchange, code: number | undefined, reason: string): void {
    if (code === REFUSED_STREAM) {
      this.owner.onRefused([exchange], 0);
    } else if (code === HTTP_1_1_REQUIRED) {
      this.owner.onHttp1Required(exchange);
    } else {
      exchange.onResponseError(undefined, resetError(reason));
    }
  }

  /** The server still answers the streams up to this id. A client's streams have the ids 1, 3, 5 and so on. */
  private onGoAway(lastId: number): void {
    this.isRetired = true;
    const refused = [...this.streams].filter(([{ id = Infinity }]) => id > lastId);
    refused.forEach(([stream]) => this.streams.delete(stream));
    this.owner.onRefused(
      refused.map(([, exchange]) => exchange),
      Math.ceil(lastId / 2),
    );
  }

  private onFewerStreams(): void {
    if (this.streams.size >= this.maxStreams - 1) {
      this.setClocks();
    }
    if (this.isIdle) {
      return this.isRetired ? this.close() : void this.socket.unref();
    }
  }

  /** A request that waits for a free stream is not waiting for its answer. */
  private setClocks(): void {
    let position = 0;
    for (const [stream, exchange] of this.streams) {
      if (position++ >= this.maxStreams) {
        exchange.stopClock();
      } else if (stream.readableDidRead === false) {
        // Once a body has begun, its reader may have stopped the clock.
        exchange.startClock();
      }
    }
  }
}

/**
 * Node.js emits `end` both for END_STREAM and for a reset with the code NO_ERROR. The only difference is that after a
 * reset, the stream is already closed when its end is pushed.
 */
function watchForEndStream(stream: ClientHttp2Stream): () => boolean {
  let hasEndStream = false;
  const push = stream.push.bind(stream);
  const watched = (chunk: Buffer | null): boolean => {
    hasEndStream ||= chunk === null && !stream.closed;
    return push(chunk);
  };
  stream.push = watched;
  return () => hasEndStream;
}

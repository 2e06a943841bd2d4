import { LARGE_BODY_BYTES, sizeError, timeoutError, wantsBody } from '@mapless/look-up';
import type { HttpHeaders, IHttpRequest, ILookUpOptions, IOpenResponse } from '@mapless/model';
import type { Dispatcher } from 'undici';
import { BodyRest } from './BodyRest';
import type { ISink } from './Inflater';
import { Inflater } from './Inflater';
import type { ITimedExchange, OpenExchanges } from './OpenExchanges';

/** How much of a redirect or an error page is read to keep its connection. */
const MAX_DISCARDED_BYTES = 64 * 1024;
const EMPTY = new Uint8Array();

/** A request as it is sent. */
export interface IMessage {
  origin: string;
  path: string;
  method: string;
  headers: Record<string, string>;
  body?: string;
}

/** Steers the download of one response. */
export type IController = Pick<Dispatcher.DispatchController, 'abort' | 'pause' | 'resume'>;

/** A connection that carries one exchange at a time. */
export interface ICarrier {
  /** The response has come whole, and the connection is free. */
  release(): void;
  /** The exchange has failed. Gives true if the carrier has sent it again in another way. */
  recover(exchange: Exchange, error: Error): boolean;
  close(): void;
}

/** What the exchanges of one client have in common. */
export interface IExchangeContext {
  readonly options: ILookUpOptions;
  readonly open: OpenExchanges<Exchange>;
}

/** One request and its response. A connection calls the methods `onRequest…` and `onResponse…`. */
export class Exchange implements Dispatcher.DispatchHandler, ISink, ITimedExchange {
  public deadline = Infinity;
  public position = 0;
  public isOver = false;
  public carrier?: ICarrier = undefined;
  /** How often a server has turned it away without serving another request in its place. */
  public refusals = 0;
  /** The time that it has left, while its clock is stopped. */
  private leftMs: number;
  private controller?: IController = undefined;
  private response?: IOpenResponse = undefined;
  /** Takes the body as it comes from the network, if the body is wanted. */
  private sink?: ISink = undefined;
  private inflater?: Inflater = undefined;
  private chunks: Buffer[] = [];
  /** The size of the inflated body so far, or of the body that is not wanted. */
  private size = 0;
  private rest?: BodyRest = undefined;
  private failure?: Error = undefined;

  /** @param streams A large body is answered with its start and a `rest`. */
  public constructor(
    private readonly context: IExchangeContext,
    private readonly request: IHttpRequest,
    public readonly message: IMessage,
    private readonly streams: boolean,
    private readonly resolve: (response: IOpenResponse) => void,
    private readonly reject: (error: Error) => void,
  ) {
    this.leftMs = context.options.httpTimeout;
    context.open.add(this);
    this.startClock();
  }

  /** Whether it changes a document, and so must not be sent twice. */
  public get isWrite(): boolean {
    return this.request.method !== undefined;
  }

  public onRequestStart(controller: IController): void {
    this.controller = controller;
    if (this.failure) {
      controller.abort(this.failure);
    }
  }

  public onResponseStart(
    _controller: IController,
    status: number,
    received: Record<string, string | string[] | undefined>,
    statusText = '',
  ): void {
    for (const name in received) {
      const value = received[name];
      received[name] = trimmed(
        typeof value === 'object' ? (name === 'location' ? value[0] : value.join(', ')) : value!,
      );
    }
    const { options } = this.context;
    const headers = received as HttpHeaders;
    const encoding = headers['content-encoding'];
    this.response = { status, statusText, headers, body: EMPTY };
    if (!wantsBody(this.response, this.request)) {
      if (status >= 200 && status < 300) {
        this.answerWithoutBody();
      }
    } else if (Number(headers['content-length']) > options.maxDocumentBytes) {
      this.fail(sizeError(options));
    } else {
      this.inflater = encoding ? new Inflater(encoding, options, this, error => this.fail(error)) : undefined;
      this.sink = this.inflater ?? this;
    }
  }

  public onResponseData(_controller: IController, chunk: Buffer): void {
    if (!this.sink) {
      if ((this.size += chunk.length) > MAX_DISCARDED_BYTES) {
        this.answerWithoutBody();
      }
    } else if (chunk.length > 0 && !this.failure) {
      this.sink.write(chunk);
    }
  }

  public onResponseEnd(): void {
    this.controller = undefined;
    this.carrier?.release();
    this.carrier = undefined;
    if (!this.failure) {
      (this.sink ?? this).end();
    }
  }

  public onResponseError(_controller: IController | undefined, error: Error): void {
    this.controller = undefined;
    if (this.failure || !this.carrier?.recover(this, error)) {
      this.fail(error);
    }
  }

  /** The server has turned the request away unprocessed. The stream that carried it is no longer its own. */
  public onRefusal(): void {
    this.controller = undefined;
    this.startClock();
  }

  /** Takes a chunk of the inflated body. */
  public write(chunk: Buffer): void {
    if ((this.size += chunk.length) > this.context.options.maxDocumentBytes) {
      this.fail(sizeError(this.context.options));
    } else if (this.rest) {
      this.rest.write(chunk);
    } else if (this.chunks.push(chunk) && this.size > LARGE_BODY_BYTES && this.streams) {
      this.rest = new BodyRest(this);
      this.stopClock();
      this.resolve({ ...this.response!, body: Buffer.concat(this.chunks.splice(0)), rest: this.rest });
    }
  }

  public end(): void {
    const { chunks, response } = this;
    this.leave();
    if (this.rest) {
      this.rest.end();
    } else {
      response!.body = chunks.length > 1 ? Buffer.concat(chunks) : (chunks[0] ?? EMPTY);
      this.resolve(response!);
    }
  }

  public pause(): void {
    this.controller?.pause();
    this.inflater?.pause();
  }

  public resume(): void {
    this.inflater?.resume();
    this.controller?.resume();
  }

  /** Only time that is spent waiting for the server counts: not a wait for a free stream, or for a slow reader. */
  public startClock(): void {
    if (this.deadline === Infinity && !this.isOver) {
      this.deadline = performance.now() + this.leftMs;
      this.context.open.checkBy(this.deadline);
    }
  }

  public stopClock(): void {
    if (this.deadline !== Infinity) {
      this.leftMs = this.deadline - performance.now();
      this.deadline = Infinity;
    }
  }

  public timeOut(): void {
    this.fail(timeoutError(this.context.options));
  }

  public fail(error: Error): void {
    if (!this.failure) {
      this.failure = error;
      this.chunks = [];
      this.leave();
      // With several addresses for a host, Node.js reports one error for each under an empty message.
      this.reject((error as AggregateError).errors?.[0] ?? error);
      this.rest?.end(error);
      this.inflater?.destroy();
      this.controller?.abort(error);
      this.carrier?.close();
      this.carrier = undefined;
    }
  }

  /** Answers with the status and the headers, and breaks off the download. */
  private answerWithoutBody(): void {
    this.resolve(this.response!);
    this.fail(new Error('The body is not needed'));
  }

  private leave(): void {
    if (!this.isOver) {
      this.isOver = true;
      this.context.open.remove(this);
    }
  }
}

/** Neither undici nor Node.js takes the white space off a header's value. `trim` would take bytes of UTF-8 too. */
function trimmed(value: string): string {
  let start = 0;
  let end = value.length;
  while (start < end && value.charCodeAt(start) <= 32) {
    start++;
  }
  while (start < end && value.charCodeAt(end - 1) <= 32) {
    end--;
  }
  return value.slice(start, end);
}

import { sizeError, timeoutError, wantsBody } from '@mapless/look-up';
import { LARGE } from '@mapless/look-up/lib/internal';
import type { HttpHeaders, IHttpRequest, ILookUpOptions } from '@mapless/model';
import type { IOpenResponse } from '@mapless/model/lib/internal';
import { MAX_DELAY_MS } from '@mapless/model/lib/internal';
import type { Dispatcher } from 'undici';
import type { ISink } from './Body';
import { Body } from './Body';
import { Rest } from './Rest';

/** How much of a redirect or an error page is read to keep its connection. */
const MAX_DISCARDED_BYTES = 64 * 1024;
const EMPTY = new Uint8Array();

/** One request and its response. */
export class Exchange implements Dispatcher.DispatchHandler, ISink {
  private timer?: NodeJS.Timeout;
  /** The time that it may still spend waiting, as of when the timer was last set. */
  private leftMs: number;
  private timedSince = 0;
  private controller?: Dispatcher.DispatchController;
  private head = { status: 0, statusText: '', headers: {} as HttpHeaders };
  private body?: Body;
  private chunks: Buffer[] = [];
  /** Of the body, whether it is kept or not. */
  private size = 0;
  private rest?: Rest;
  private isOver = false;
  private failure?: Error;

  /**
   * @param open Holds this exchange until it is over. It is no `Set`, whose outgrown tables would keep every response
   * alive until a full garbage collection.
   * @param streams A large body is answered with its start.
   */
  public constructor(
    public readonly request: IHttpRequest,
    private readonly options: ILookUpOptions,
    private readonly open: Exchange[],
    private readonly streams: boolean,
    private readonly resolve: (response: IOpenResponse) => void,
    private readonly reject: (error: Error) => void,
  ) {
    this.leftMs = Math.min(options.httpTimeout, MAX_DELAY_MS);
    this.onWait(true);
    open.push(this);
  }

  public onRequestStart(controller: Dispatcher.DispatchController): void {
    this.controller = controller;
    if (this.failure) {
      controller.abort(this.failure);
    }
  }

  public onResponseStart(
    _controller: Dispatcher.DispatchController,
    status: number,
    headers: Record<string, string | string[] | undefined>,
    statusText = '',
  ): void {
    for (const name in headers) {
      const value = headers[name];
      if (Array.isArray(value)) {
        headers[name] = name === 'location' ? value[0] : value.join(', ');
      }
    }
    this.head = { status, statusText, headers: headers as HttpHeaders };
    const length = Number(headers['content-length']);
    if (!wantsBody(this.head, this.request)) {
      if (status >= 200 && status < 300) {
        this.drop();
      }
    } else if (length > this.options.maxDocumentBytes) {
      this.fail(sizeError(this.options));
    } else {
      this.body = new Body(this.head.headers['content-encoding'], this.options, this, error => this.fail(error));
    }
  }

  public onResponseData(_controller: Dispatcher.DispatchController, chunk: Buffer): void {
    if (!this.body) {
      if ((this.size += chunk.length) > MAX_DISCARDED_BYTES) {
        this.drop();
      }
    } else if (chunk.length > 0 && !this.failure) {
      this.body.write(chunk);
    }
  }

  public onResponseEnd(): void {
    this.controller = undefined;
    if (!this.body) {
      this.finish(EMPTY);
    } else if (!this.failure) {
      this.body.end();
    }
  }

  public onResponseError(_controller: Dispatcher.DispatchController, error: Error): void {
    this.controller = undefined;
    this.fail(error);
  }

  /** Takes a chunk of the inflated body. */
  public write(chunk: Buffer): void {
    if (this.rest) {
      this.rest.write(chunk);
    } else if (this.chunks.push(chunk) && (this.size += chunk.length) > LARGE && this.streams) {
      this.rest = new Rest(this);
      this.onWait(false);
      this.resolve({ ...this.head, body: Buffer.concat(this.chunks.splice(0)), rest: this.rest });
    }
  }

  public end(): void {
    if (this.rest) {
      this.release();
      this.rest.end();
    } else {
      this.finish(this.chunks.length === 1 ? this.chunks[0] : Buffer.concat(this.chunks));
    }
  }

  public pause(): void {
    this.controller?.pause();
    this.body!.pause();
  }

  public resume(): void {
    this.body!.resume();
    this.controller?.resume();
  }

  /** The time that a reader takes over the start of a body is not the server's. */
  public onWait(isWaiting: boolean): void {
    const now = performance.now();
    if (this.timer) {
      clearTimeout(this.timer);
      this.leftMs -= now - this.timedSince;
    }
    this.timedSince = now;
    this.timer =
      isWaiting && !this.isOver
        ? setTimeout(() => this.fail(timeoutError(this.options)), Math.max(this.leftMs, 0))
        : undefined;
  }

  public fail(error: Error): void {
    if (!this.failure) {
      this.failure = error;
      this.chunks = [];
      this.release();
      // With several addresses for a host, Node.js reports one error for each under an empty message.
      this.reject((error as AggregateError).errors?.[0] ?? error);
      this.rest?.end(error);
      this.body?.destroy();
      this.controller?.abort(error);
    }
  }

  /** Answers with the head alone, and closes the connection. */
  private drop(): void {
    this.finish(EMPTY);
    this.fail(new Error('The body is not needed'));
  }

  private finish(body: Uint8Array): void {
    this.release();
    const { status, statusText, headers } = this.head;
    this.resolve({ status, statusText, headers, body });
  }

  private release(): void {
    this.isOver = true;
    clearTimeout(this.timer);
    const position = this.open.indexOf(this);
    if (position >= 0) {
      this.open.splice(position, 1);
    }
  }
}

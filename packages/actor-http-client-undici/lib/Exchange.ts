import { sizeError, timeoutError, wantsBody } from '@mapless/look-up';
import type { HttpHeaders, IHttpRequest, IHttpResponse, ILookUpOptions } from '@mapless/model';
import { MAX_DELAY_MS } from '@mapless/model/lib/internal';
import type { Dispatcher } from 'undici';
import { Body } from './Body';

/** How much of a redirect or an error page is read to keep its connection. */
const MAX_DISCARDED_BYTES = 64 * 1024;
const EMPTY = new Uint8Array();

/** One request and its response. */
export class Exchange implements Dispatcher.DispatchHandler {
  private readonly timer: NodeJS.Timeout;
  private controller?: Dispatcher.DispatchController;
  private head = { status: 0, statusText: '', headers: {} as HttpHeaders };
  private body?: Body;
  private discarded = 0;
  private failure?: Error;

  /**
   * @param open Holds this exchange until it is over. It is no `Set`, whose outgrown tables would keep every response
   * alive until a full garbage collection.
   */
  public constructor(
    private readonly request: IHttpRequest,
    private readonly options: ILookUpOptions,
    private readonly open: Exchange[],
    private readonly resolve: (response: IHttpResponse) => void,
    private readonly reject: (error: Error) => void,
  ) {
    this.timer = setTimeout(() => this.fail(timeoutError(options)), Math.min(options.httpTimeout, MAX_DELAY_MS));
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
      const encoding = this.head.headers['content-encoding'];
      this.body = new Body(
        encoding,
        this.options,
        body => this.finish(body),
        error => this.fail(error),
      );
    }
  }

  public onResponseData(_controller: Dispatcher.DispatchController, chunk: Buffer): void {
    if (!this.body) {
      if ((this.discarded += chunk.length) > MAX_DISCARDED_BYTES) {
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
    // With several addresses for a host, Node.js reports one error for each under an empty message.
    this.fail((error as AggregateError).errors?.[0] ?? error);
  }

  public fail(error: Error): void {
    if (!this.failure) {
      this.failure = error;
      this.release();
      this.reject(error);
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
    clearTimeout(this.timer);
    const position = this.open.indexOf(this);
    if (position >= 0) {
      this.open.splice(position, 1);
    }
  }
}

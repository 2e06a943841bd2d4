import { isSuccess, sizeError, timeoutError } from '@mapless/look-up';
import type { HttpHeaders, IHttpClient, IHttpRequest, IHttpResponse, ILookUpOptions } from '@mapless/model';
import type { Dispatcher } from 'undici';
import { Agent } from 'undici';
import { ACCEPT_ENCODING, decompressed } from './decompression';

const USER_AGENT = 'Mapless/0.1 (SPARQL by link traversal)';

/** How much of an error page is read to keep its connection. */
const MAX_DISCARDED_BYTES = 64 * 1024;

/** Uses undici's dispatcher directly, so that a response costs no stream and no `Response`. */
export class UndiciClient implements IHttpClient {
  private readonly agent: Agent;

  public constructor(private readonly options: ILookUpOptions) {
    // One timer for each request stands in for undici's three.
    this.agent = new Agent({ headersTimeout: 0, bodyTimeout: 0, connectTimeout: options.httpTimeout });
  }

  public async request({ url, headers, body }: IHttpRequest): Promise<IHttpResponse> {
    const { origin, pathname, search } = new URL(url);
    const response = await new Promise<IHttpResponse>((resolve, reject) =>
      this.agent.dispatch(
        {
          origin,
          path: pathname + search,
          method: body === undefined ? 'GET' : 'POST',
          headers: { 'user-agent': USER_AGENT, 'accept-encoding': ACCEPT_ENCODING, ...headers },
          body,
        },
        new Exchange(this.options, resolve, reject),
      ),
    );
    return response.headers['content-encoding'] && response.body.length > 0
      ? { ...response, body: await decompressed(response, this.options) }
      : response;
  }

  public close(): void {
    void this.agent.destroy();
  }
}

/** One request and its response. */
class Exchange implements Dispatcher.DispatchHandler {
  private readonly timer: NodeJS.Timeout;
  private readonly chunks: Buffer[] = [];
  private size = 0;
  private controller?: Dispatcher.DispatchController;
  private head = { status: 0, statusText: '', headers: {} as HttpHeaders };
  private failure?: Error;

  public constructor(
    private readonly options: ILookUpOptions,
    private readonly resolve: (response: IHttpResponse) => void,
    private readonly reject: (error: Error) => void,
  ) {
    this.timer = setTimeout(() => this.fail(timeoutError(options)), Math.min(options.httpTimeout, 2 ** 31 - 1));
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
      if (Array.isArray(headers[name])) {
        headers[name] = headers[name].join(', ');
      }
    }
    this.head = { status, statusText, headers: headers as HttpHeaders };
    if (isSuccess(status) && Number(headers['content-length']) > this.options.maxDocumentBytes) {
      this.fail(sizeError(this.options));
    }
  }

  public onResponseData(controller: Dispatcher.DispatchController, chunk: Buffer): void {
    this.size += chunk.length;
    if (!isSuccess(this.head.status)) {
      if (this.size > MAX_DISCARDED_BYTES) {
        this.onResponseEnd();
        controller.abort(new Error('The body is not needed'));
      }
    } else if (this.size > this.options.maxDocumentBytes) {
      this.fail(sizeError(this.options));
    } else {
      this.chunks.push(chunk);
    }
  }

  public onResponseEnd(): void {
    clearTimeout(this.timer);
    this.resolve({ ...this.head, body: this.chunks.length === 1 ? this.chunks[0] : Buffer.concat(this.chunks) });
  }

  public onResponseError(_controller: Dispatcher.DispatchController, error: Error): void {
    clearTimeout(this.timer);
    // With several addresses for a host, Node.js reports one error for each under an empty message.
    this.reject(error instanceof AggregateError ? error.errors[0] : error);
  }

  private fail(error: Error): void {
    this.failure = error;
    this.reject(error);
    this.controller?.abort(error);
  }
}

import { isSuccess, sizeError, timeoutError } from '@mapless/look-up';
import type { IHttpClient, IHttpRequest, IHttpResponse, ILookUpOptions } from '@mapless/model';

export class FetchClient implements IHttpClient {
  private readonly open = new Set<AbortController>();

  public constructor(
    private readonly fetch: typeof globalThis.fetch,
    private readonly options: ILookUpOptions,
  ) {}

  public async request(request: IHttpRequest): Promise<IHttpResponse> {
    const controller = new AbortController();
    const { signal } = controller;
    const delay = Math.min(this.options.httpTimeout, 2 ** 31 - 1);
    const timer = setTimeout(() => controller.abort(timeoutError(this.options)), delay);
    this.open.add(controller);
    try {
      // A caller's fetch may ignore the signal.
      return await new Promise((resolve, reject) => {
        signal.addEventListener('abort', () => reject(signal.reason));
        // Node.js says "fetch failed", and gives the reason as the cause.
        this.exchange(request, signal).then(resolve, error => reject(error?.cause?.message ? error.cause : error));
      });
    } finally {
      clearTimeout(timer);
      this.open.delete(controller);
    }
  }

  public close(): void {
    this.open.forEach(controller => controller.abort());
  }

  private async exchange({ url, headers, body }: IHttpRequest, signal: AbortSignal): Promise<IHttpResponse> {
    const { fetch } = this;
    const init = { method: body === undefined ? 'GET' : 'POST', headers, body, signal };
    let response = await fetch(url, { ...init, redirect: 'manual' });
    // A browser does not tell where a redirect leads, except by following it.
    if (response.type === 'opaqueredirect') {
      response = await fetch(url, init);
    }
    return {
      status: response.status,
      statusText: response.statusText,
      headers: Object.fromEntries(response.headers),
      body: await this.read(response),
      redirectedTo: response.redirected ? response.url : undefined,
    };
  }

  private async read(response: Response): Promise<Uint8Array> {
    // Some implementations of fetch have a Node.js stream as the body.
    const reader = response.body?.getReader?.();
    if (!isSuccess(response.status)) {
      await reader?.cancel();
      return new Uint8Array();
    }
    const chunks = reader ? [] : [new Uint8Array(await response.arrayBuffer())];
    let size = chunks[0]?.length ?? 0;
    for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
      chunks.push(chunk.value);
      size += chunk.value.length;
      if (size > this.options.maxDocumentBytes) {
        await reader?.cancel();
      }
    }
    if (size > this.options.maxDocumentBytes) {
      throw sizeError(this.options);
    }
    const bytes = new Uint8Array(size);
    chunks.reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.length), 0);
    return bytes;
  }
}

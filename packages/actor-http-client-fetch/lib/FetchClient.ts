import { sizeError, timeoutError, USER_AGENT, wantsBody } from '@mapless/look-up';
import type { IHttpClient, IHttpRequest, IHttpResponse, ILookUpOptions } from '@mapless/model';
import { allowedByPage } from './allowedByPage';

/** The longest delay that a timer takes. With a longer one it fires at once. */
const MAX_DELAY_MS = 2 ** 31 - 1;

/** Not in a browser, which has no resolver to ask, and where a `User-Agent` header would cost a preflight request. */
const node = globalThis.process?.versions?.node ? globalThis.process : undefined;

export class FetchClient implements IHttpClient {
  private readonly open = new Set<AbortController>();
  private readonly hosts = new Map<string, Promise<string[]>>();
  /** A response has come from the network. Until then `fetch` may be a stand-in, to which names mean something else. */
  private networked = false;

  public constructor(
    private readonly fetch: typeof globalThis.fetch,
    private readonly options: ILookUpOptions,
  ) {}

  public async request(request: IHttpRequest): Promise<IHttpResponse> {
    const controller = new AbortController();
    const { signal } = controller;
    const delay = Math.min(this.options.httpTimeout, MAX_DELAY_MS);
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

  /** What the system's resolver says. `fetch` asks it again, and may be told otherwise. */
  public async addressesOf(hostname: string): Promise<string[]> {
    const dns = this.networked || this.options.untrustedSeeds ? node?.getBuiltinModule?.('node:dns') : undefined;
    if (dns && !this.hosts.has(hostname)) {
      const found = new Promise<string[]>(resolve =>
        dns.lookup(hostname, { all: true }, (_, addresses) => resolve(addresses?.map(({ address }) => address) ?? [])),
      );
      this.hosts.set(hostname, found);
    }
    return this.hosts.get(hostname) ?? [];
  }

  public close(): void {
    this.open.forEach(controller => controller.abort());
  }

  private async exchange(
    { url, headers, body, method, readsErrors, anonymous, reuse }: IHttpRequest,
    signal: AbortSignal,
  ): Promise<IHttpResponse> {
    const { fetch } = this;
    const named = node ? { 'user-agent': USER_AGENT, ...headers } : headers;
    const init: RequestInit = { method: method ?? (body === undefined ? 'GET' : 'POST'), headers: named, body, signal };
    if (anonymous) {
      init.credentials = 'omit';
    }
    if (reuse && !node) {
      // The server is to be asked, so the browser's own cache must not answer.
      init.cache = 'reload';
    }
    const target = node ? url : allowedByPage(url, globalThis.origin);
    let response = await fetch(target, { ...init, redirect: 'manual' });
    // A browser does not tell where a redirect leads, except by following it.
    if (response.type === 'opaqueredirect' && !method) {
      response = await fetch(target, init);
    }
    this.networked ||= response.type !== 'default';
    const head = {
      status: response.status,
      statusText: response.statusText,
      headers: Object.fromEntries(response.headers),
    };
    return {
      ...head,
      body: await this.read(response, wantsBody(head, { url, headers, readsErrors })),
      redirectedTo: response.redirected ? response.url : undefined,
    };
  }

  private async read(response: Response, isWanted: boolean): Promise<Uint8Array> {
    // Some implementations of fetch have a Node.js stream as the body.
    const reader = response.body?.getReader?.();
    if (!isWanted) {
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
    const body = new Uint8Array(size);
    chunks.reduce((start, chunk) => (body.set(chunk, start), start + chunk.length), 0);
    return body;
  }
}

import { STATUS_CODES } from 'node:http';
import { Host, type IAnswer, type IHostOptions, type ILoggedRequest } from './Host';
import { documentUrl, type IWeb } from './Web';

const MAX_REDIRECTS = 20;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const WITHOUT_BODY = new Set([204, 205, 304]);

export interface IWebFetchOptions extends IHostOptions {
  /** Where documents with relative names live. Default: `http://web.test/`. */
  url?: string;
}

export interface IWebFetch {
  (input: string | URL | Request, init?: RequestInit): Promise<Response>;
  url: string;
  proxy: string;
  requests: ILoggedRequest[];
}

/** A `fetch` that answers every URL from a Web, without sockets. It honours `redirect` and `signal`. */
export function webFetch(web: IWeb, options: IWebFetchOptions = {}): IWebFetch {
  const host = new Host(web, new URL(options.url ?? 'http://web.test/').href, options);
  const fetch = async (input: string | URL | Request, init?: RequestInit): Promise<Response> =>
    send(host, new Request(input, init));
  return Object.assign(fetch, { url: host.root, proxy: host.proxy, requests: host.requests });
}

async function send(host: Host, request: Request): Promise<Response> {
  const headers = Object.fromEntries(request.headers);
  let url = documentUrl(request.url);
  let method = request.method;
  let body = request.body ? await request.text() : '';
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    request.signal.throwIfAborted();
    const answer = await unlessAborted(host.answer({ url, method, headers, body }), request.signal);
    if (!REDIRECTS.has(answer.status) || !answer.headers.location || request.redirect === 'manual') {
      return Object.defineProperties(toResponse(answer, method), {
        url: { value: url },
        redirected: { value: redirects > 0 },
      });
    }
    if (request.redirect === 'error') {
      throw new TypeError(`Unexpected redirect from ${url}`);
    }
    url = documentUrl(answer.headers.location, url);
    if (method === 'POST' && answer.status < 307) {
      method = 'GET';
      body = '';
    }
  }
  throw new TypeError(`Too many redirects from ${request.url}`);
}

function toResponse({ status, headers, body }: IAnswer, method: string): Response {
  const content = method === 'HEAD' || WITHOUT_BODY.has(status) ? null : (body as BodyInit);
  return new Response(content, { status, statusText: STATUS_CODES[status], headers });
}

function unlessAborted<T>(promise: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener('abort', abort);
    promise.finally(() => signal.removeEventListener('abort', abort)).then(resolve, reject);
  });
}

import { setTimeout as sleep } from 'node:timers/promises';
import { documentUrl, type IResource, type IWeb, type IWebRequest } from './Web';

/** Milliseconds, or a function of the logical URL. A promise holds the response until it resolves. */
export type Latency = number | ((url: string) => number | undefined | Promise<unknown>);

export interface IHostOptions {
  latency?: Latency;
  /** Called with each log entry, before the latency starts. */
  onRequest?: (request: ILoggedRequest) => void;
  /** Whether `requests` keeps the entries. A server that runs for long turns it off. Default: true. */
  keepRequests?: boolean;
}

export interface ILoggedRequest {
  /** The logical URL, without the proxy prefix. */
  url: string;
  method: string;
  /** The request's headers, with lower-case names. */
  headers: Record<string, string>;
  status: number;
}

export interface IAnswer {
  status: number;
  headers: Record<string, string>;
  body: string | Uint8Array;
}

/** Answers requests from a Web. The socket server and the in-process `fetch` share it, so they behave alike. */
export class Host {
  public readonly proxy: string;
  public readonly requests: ILoggedRequest[] = [];

  public constructor(
    private readonly web: IWeb,
    public readonly root: string,
    private readonly options: IHostOptions,
  ) {
    this.proxy = `${root}proxy/`;
  }

  public async answer(request: Omit<IWebRequest, 'root'>): Promise<IAnswer> {
    const url = this.logicalUrl(request.url);
    const answer = await this.lookUp({ ...request, url, root: this.root });
    const entry = { url, method: request.method, headers: request.headers, status: answer.status };
    if (this.options.keepRequests ?? true) {
      this.requests.push(entry);
    }
    this.options.onRequest?.(entry);

    const { latency } = this.options;
    const delay = typeof latency === 'function' ? await latency(url) : latency;
    if (typeof delay === 'number' && delay > 0) {
      await sleep(delay);
    }
    return answer;
  }

  private logicalUrl(url: string): string {
    const target = url.startsWith(this.proxy) ? url.slice(this.proxy.length) : url;
    return documentUrl(URL.canParse(target) ? target : url);
  }

  private async lookUp(request: IWebRequest): Promise<IAnswer> {
    try {
      const resource = await this.web.lookUp(request);
      return toAnswer(resource ?? { status: 404, type: 'text/plain', body: 'Not found\n' }, request.url);
    } catch (error) {
      return toAnswer({ status: 500, type: 'text/plain', body: `${String(error)}\n` }, request.url);
    }
  }
}

function toAnswer(resource: IResource, url: string): IAnswer {
  const { body = '', type = 'text/turtle', status, headers = {}, redirect } = resource;
  const all: Record<string, string> =
    redirect === undefined ? { 'content-type': type } : { location: new URL(redirect, url).href };
  for (const [name, value] of Object.entries(headers)) {
    all[name.toLowerCase()] = value;
  }
  return { status: status ?? (redirect === undefined ? 200 : 302), headers: all, body };
}

import type { IHttpClient, IHttpRequest, IHttpResponse, ILookUpOptions } from '@mapless/model';
import { documentUrl } from '@mapless/model';
import { isSuccess } from './responses';

export const MAX_REDIRECTS = 20;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);

export type Reply = { redirect: string; status: number } | { response: IHttpResponse; url: string };

/** Sends the requests of one query, through the proxy if there is one. A status other than 2xx or a redirect throws. */
export class Requester {
  public requests = 0;

  public constructor(
    private readonly client: IHttpClient,
    private readonly options: ILookUpOptions,
  ) {}

  public async send(request: IHttpRequest): Promise<Reply> {
    const { proxy } = this.options;
    this.requests++;
    const response = await this.client.request(proxy ? { ...request, url: proxy + request.url } : request);
    const {
      status,
      statusText,
      headers: { location },
      redirectedTo,
    } = response;
    if (REDIRECTS.has(status) && location !== undefined) {
      return { redirect: this.target(location, request.url), status };
    }
    if (!isSuccess(status)) {
      throw new Error(`${status} ${statusText}`.trim());
    }
    return { response, url: redirectedTo ? this.target(redirectedTo, request.url) : request.url };
  }

  /**
   * Like `send`, for what is not a document of the walk, and so has its redirects followed here.
   * @param allow Throws for a redirect that must not be followed.
   */
  public async follow(request: IHttpRequest, allow?: (url: string) => void): Promise<IHttpResponse> {
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const reply = await this.send(request);
      if ('response' in reply) {
        return reply.response;
      }
      allow?.(reply.redirect);
      // 303 names where the answer is. Any other redirect names where to ask.
      request =
        reply.status === 303
          ? { url: reply.redirect, headers: { accept: request.headers.accept } }
          : { ...request, url: reply.redirect };
    }
    throw new Error(`More than ${MAX_REDIRECTS} redirects`);
  }

  private target(location: string, base: string): string {
    const { proxy } = this.options;
    const named = proxy && location.startsWith(proxy) ? location.slice(proxy.length) : location;
    const url = URL.canParse(named, base) ? documentUrl(new URL(named, base).href) : undefined;
    if (!url) {
      throw new Error(`Redirects to ${location}, which is not an HTTP URL`);
    }
    return url;
  }
}

import { sizeError, wantsBody } from '@mapless/look-up';
import type { HttpHeaders, IHttpClient, IHttpRequest, IHttpResponse, ILookUpOptions } from '@mapless/model';
import CachePolicy from 'http-cache-semantics';
import { LRUCache } from 'lru-cache';
import type { IResponseStore, IStoredResponse } from './stores';

const MAX_MEMORY_BYTES = 256 * 2 ** 20;
/** About what the headers and the policy of a response take. */
const OVERHEAD_BYTES = 2048;

export function memoryStore(): IResponseStore {
  return new LRUCache<string, IStoredResponse>({
    maxSize: MAX_MEMORY_BYTES,
    sizeCalculation: ({ body }) => body.length + OVERHEAD_BYTES,
  });
}

/** Answers a query's requests from a store as far as RFC 9111 allows. */
export class HttpCache {
  /** @param mayLogIn The client may add credentials that cannot be seen here, and change them at any time. */
  public constructor(
    private readonly send: IHttpClient['request'],
    private readonly store: IResponseStore,
    private readonly options: ILookUpOptions,
    private readonly mayLogIn: boolean,
  ) {}

  public async request(request: IHttpRequest): Promise<IHttpResponse> {
    const { url, headers, body, method } = request;
    if (method || body !== undefined || headers.authorization) {
      return this.send(request);
    }
    const asked = { url, headers };
    const stored = await this.store.get(url);
    const policy = stored && policyOf(stored);
    if (!policy || lacksBody(stored, policy, request)) {
      return this.keep(request, await this.send(request));
    }
    if (policy.satisfiesWithoutRevalidation(asked) && !policy.stale() && (!this.mayLogIn || isForAll(policy))) {
      return { ...this.revive(stored, policy), cached: true };
    }
    const conditional = { url, headers: policy.revalidationHeaders(asked) as Record<string, string> };
    if (this.mayLogIn) {
      // What two users see may differ and still have one date.
      delete conditional.headers['if-modified-since'];
    }
    const response = await this.send(conditional);
    if (response.status !== 304) {
      return this.keep(request, response);
    }
    // A 304 need not repeat the validators, and one that has none is about the only response that we hold.
    const { etag, 'last-modified': modified } = policy.toObject().resh;
    const confirmation = { status: 304, headers: { etag, 'last-modified': modified, ...storable(response.headers) } };
    const renewed = policy.revalidatedPolicy(asked, confirmation);
    if (!renewed.matches) {
      return this.keep(request, await this.send(request));
    }
    await (renewed.policy.storable()
      ? this.store.set(url, { ...stored, policy: renewed.policy.toObject() })
      : this.store.delete(url));
    return this.revive(stored, renewed.policy);
  }

  private async keep({ url, headers }: IHttpRequest, response: IHttpResponse): Promise<IHttpResponse> {
    const { status, statusText, body, redirectedTo } = response;
    const policy = new CachePolicy(
      { url, headers },
      { status, headers: storable(response.headers) },
      { shared: false },
    );
    const isReusable = policy.timeToLive() > 0 || response.headers.etag || response.headers['last-modified'];
    if (status < 400 && !redirectedTo && policy.storable() && isReusable) {
      // A copy, since a small body is a view of a socket's large buffer.
      await this.store.set(url, { status, statusText, policy: policy.toObject(), body: new Uint8Array(body) });
    } else {
      await this.store.delete(url);
    }
    return response;
  }

  private revive({ status, statusText, body }: IStoredResponse, policy: CachePolicy): IHttpResponse {
    if (body.length > this.options.maxDocumentBytes) {
      throw sizeError(this.options);
    }
    return { status, statusText, headers: policy.toObject().resh as HttpHeaders, body };
  }
}

/** Nothing for what another version has stored. */
function policyOf({ policy }: IStoredResponse): CachePolicy | undefined {
  try {
    return CachePolicy.fromObject(policy as CachePolicy.CachePolicyObject);
  } catch {
    return undefined;
  }
}

/** The body of a binary file is not downloaded, but an engine that has since got a format for its type needs it. */
function lacksBody({ status, body }: IStoredResponse, policy: CachePolicy, request: IHttpRequest): boolean {
  const head = { status, headers: policy.toObject().resh as HttpHeaders };
  return body.length === 0 && wantsBody(head, request) && !wantsBody(head, { url: request.url });
}

function isForAll(policy: CachePolicy): boolean {
  const { rescc, resh } = policy.toObject();
  return Boolean(rescc.public) && !/authorization|cookie/iu.test(String(resh.vary));
}

function storable(headers: HttpHeaders): HttpHeaders {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => name !== 'set-cookie'));
}

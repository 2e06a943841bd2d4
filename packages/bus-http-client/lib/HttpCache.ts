import { sizeError } from '@mapless/look-up';
import type { HttpHeaders, IHttpRequest, IKept, ILookUpOptions, IOpenResponse, Reuse } from '@mapless/model';
import CachePolicy from 'http-cache-semantics';
import type { ICopy, IPart } from './Slot';
import { Slot } from './Slot';

/** The errors that are kept: dead links, and the refusals of an `Accept` header. */
const LASTING_ERRORS = new Set([400, 404, 406, 410, 415, 431]);

export type Send = (request: IHttpRequest) => Promise<IOpenResponse>;

/** Who a query's requests are made as. */
export interface IIdentities {
  /** The copies that a request with this `Authorization` header may see. An `anonymous` one goes without the login. */
  partFor(authorization: string | undefined, anonymous?: boolean): IPart | Promise<IPart>;
  /** The client may add credentials that cannot be seen here, and change them at any time. */
  mayChange: boolean;
}

/** Answers a query's requests from kept responses: as each request's `reuse` says, or else as far as RFC 9111 allows. */
export class HttpCache {
  public constructor(
    private readonly identities: IIdentities,
    private readonly options: ILookUpOptions,
  ) {}

  public async request(request: IHttpRequest, send: Send): Promise<IOpenResponse> {
    const { offline = false } = this.options;
    if (request.method || request.body !== undefined) {
      if (offline) {
        throw new Error('The answer to a POST is never kept, and --offline makes no request');
      }
      return send(request);
    }
    // The caller's conditions are checked here, since a 304 from the server would leave nothing to keep.
    const { 'if-none-match': etag, 'if-modified-since': modified, ...headers } = request.headers;
    const part = await this.identities.partFor(headers.authorization, request.anonymous);
    const slot = await Slot.of(part, request.url, headers.accept, offline);
    let response: IOpenResponse | undefined;
    try {
      response = await this.answer({ ...request, headers }, slot, part, send);
    } finally {
      if (!response?.kept) {
        slot.copy?.rest?.destroy();
      }
    }
    const isKnown = etag ? etag === response.headers.etag : modified && modified === response.headers['last-modified'];
    if (!response.kept || !isKnown) {
      return response;
    }
    response.rest?.destroy();
    return { ...response, status: 304, statusText: 'Not Modified', body: new Uint8Array(), rest: undefined };
  }

  private async answer(request: IHttpRequest, slot: Slot, part: IPart, send: Send): Promise<IOpenResponse> {
    const { copy } = slot;
    const reuse = copy && this.reuseOf(request, copy);
    if (copy && reuse === 'always') {
      return { ...this.revive(copy, { seen: copy.seen, how: 'unasked' }), cached: true };
    }
    if (this.options.offline) {
      throw new Error('Not kept, and --offline makes no request');
    }
    if (!copy && request.onlyIfKept) {
      return { status: 504, statusText: 'Not Kept', headers: {}, body: new Uint8Array(), cached: true };
    }
    const seen = Date.now();
    const conditions = copy && reuse === 'confirm' ? this.conditionsFor(request, copy) : {};
    let response = await send({ ...request, headers: { ...request.headers, ...conditions } });
    if (copy && response.status === 304) {
      // A 304 need not repeat the validators, and one that has none is about the only response that we hold.
      const { etag, 'last-modified': modified } = copy.headers;
      const headers = { etag, 'last-modified': modified, ...withoutCookies(response.headers) };
      const { matches, policy } = copy.policy.revalidatedPolicy(askedOf(request), { status: 304, headers });
      if (matches && !response.redirectedTo) {
        const renewed = { ...copy, headers: policy.toObject().resh as HttpHeaders };
        const confirmed = this.revive(renewed, { seen, how: 'confirmed' });
        return forbidsKeeping(headers) ? slot.empty().then(() => confirmed) : slot.put(confirmed, policy, seen);
      }
      response = await send(request);
    }
    const { redirectedTo } = response;
    if (!redirectedTo) {
      return keep(request, response, slot, seen);
    }
    // A browser has followed a redirect unseen. That is kept as a redirect, and the response as its target's.
    const redirect = { status: 302, statusText: 'Found', headers: { location: redirectedTo }, body: new Uint8Array() };
    await keep(request, redirect, slot, seen);
    const target = await Slot.of(part, redirectedTo, request.headers.accept, false);
    target.copy?.rest?.destroy();
    return keep({ ...request, url: redirectedTo }, response, target, seen);
  }

  /** What to do with a copy. Where the request does not say, HTTP does. */
  private reuseOf(request: IHttpRequest, { status, headers, seen, policy }: ICopy): Reuse {
    const rule = this.options.offline ? 'always' : request.reuse;
    const wanted = typeof rule === 'function' ? rule({ status, headers, seen }) : rule;
    if (status >= 400) {
      return wanted === 'always' ? wanted : 'never';
    }
    const isFresh = (): boolean => policy.satisfiesWithoutRevalidation(askedOf(request)) && !policy.stale();
    return wanted ?? (isFresh() && (!this.identities.mayChange || isForAll(policy)) ? 'always' : 'confirm');
  }

  private conditionsFor(request: IHttpRequest, { policy, headers }: ICopy): Record<string, string> {
    const { 'if-none-match': etag, 'if-modified-since': modified } = policy.revalidationHeaders(askedOf(request));
    // A date proves nothing if two users may see different things, or if an edit may have come in the same second.
    const isWeak = this.identities.mayChange || (request.reuse !== undefined && modified === headers.date);
    return {
      ...(etag && { 'if-none-match': String(etag) }),
      ...(modified && !isWeak && { 'if-modified-since': String(modified) }),
    };
  }

  private revive({ status, statusText, headers, body, rest, length }: ICopy, kept: IKept): IOpenResponse {
    if ((length ?? body.length) > this.options.maxDocumentBytes) {
      throw sizeError(this.options);
    }
    return { status, statusText, headers, body, rest, kept };
  }
}

async function keep(request: IHttpRequest, response: IOpenResponse, slot: Slot, seen: number): Promise<IOpenResponse> {
  const { status, headers, rest } = response;
  // A server that is in trouble says nothing about the document.
  if (status >= 500 || status === 429 || status === 408) {
    return response;
  }
  const isKept = (status < 400 ? status !== 304 : LASTING_ERRORS.has(status)) && !forbidsKeeping(headers);
  // The old copy is known to be out of date, even if a large new one is never read to its end.
  if (!isKept || rest) {
    await slot.empty();
  }
  // HTTP lets a cache guess that what is old stays fresh for long. People's own data is edited too suddenly for that.
  const rules = { shared: false, cacheHeuristic: slot.isPublic ? undefined : 0 };
  const policy = new CachePolicy(askedOf(request), { status, headers: withoutCookies(headers) }, rules);
  return isKept ? slot.put(response, policy, seen) : response;
}

/** The request as a policy gets it. Policies are stored, so it is without the credentials. */
function askedOf({ url, headers: { authorization: _, ...headers } }: IHttpRequest): CachePolicy.Request {
  return { url, headers };
}

function forbidsKeeping(headers: HttpHeaders): boolean {
  return /(?:^|,)\s*no-store\s*(?:$|,)/iu.test(headers['cache-control'] ?? '');
}

function isForAll(policy: CachePolicy): boolean {
  const { rescc, resh } = policy.toObject();
  return Boolean(rescc.public) && !/authorization|cookie/iu.test(String(resh.vary));
}

function withoutCookies(headers: HttpHeaders): HttpHeaders {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => name !== 'set-cookie'));
}

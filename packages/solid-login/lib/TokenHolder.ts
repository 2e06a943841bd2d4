import { LoginError, messageOf } from '@mapless/model';
import type { Dpop } from './Dpop';
import type { IToken } from './Issuer';

/** A token is replaced this long before it expires, so that it does not expire on its way. */
const MARGIN_MS = 30_000;
/** After a renewal has failed, the old token serves this long before the next try. */
const PAUSE_MS = 2000;

/** Sends requests with a token, which it renews when it is used. It has no timer, and so keeps no process alive. */
export class TokenHolder {
  private renewal?: Promise<void>;
  private failedAt = -Infinity;
  /** The origins that have called a fresh token invalid. A further token would do no better. */
  private readonly unwilling = new Set<string>();

  public constructor(
    private readonly dpop: Dpop,
    private token: IToken,
    private readonly obtain: (old: IToken) => Promise<IToken>,
  ) {}

  public readonly fetch: typeof fetch = async (input, given = {}) => {
    const request = typeof input === 'string' || 'href' in input ? undefined : input;
    const url = request?.url ?? String(input);
    const init = request
      ? {
          method: request.method,
          headers: request.headers,
          body: request.body && (await request.arrayBuffer()),
          signal: request.signal,
          ...given,
        }
      : given;
    const token = await this.current();
    const response = await this.send(url, init, token);
    const { origin } = new URL(url);
    if (!isInvalid(response) || this.unwilling.has(origin)) {
      return response;
    }
    await response.body?.cancel();
    if (this.token === token) {
      await this.renew().catch(error => {
        // The error gets no `cause`, since the HTTP client would report that in its place.
        throw new LoginError(`${origin} no longer takes the login's token. ${messageOf(error)}`);
      });
    }
    const second = await this.send(url, init, this.token);
    if (isInvalid(second)) {
      this.unwilling.add(origin);
    }
    return second;
  };

  private send(url: string, init: RequestInit, { type, value }: IToken): Promise<Response> {
    if (type === 'DPoP') {
      return this.dpop.fetch(url, init, value);
    }
    const headers = new Headers(init.headers);
    headers.set('authorization', `Bearer ${value}`);
    return fetch(url, { ...init, headers });
  }

  private async current(): Promise<IToken> {
    const { issued, expires } = this.token;
    const now = Date.now();
    if (
      now > expires - Math.min(MARGIN_MS, (expires - issued) / 2) &&
      (now >= expires || now > this.failedAt + PAUSE_MS)
    ) {
      try {
        await this.renew();
      } catch (error) {
        this.failedAt = Date.now();
        if (this.failedAt >= expires) {
          // This error gets no `cause` either.
          throw new LoginError(`The login has expired. ${messageOf(error)}`);
        }
      }
    }
    return this.token;
  }

  private renew(): Promise<void> {
    return (this.renewal ??= this.obtain(this.token)
      .then(token => void (this.token = token))
      .finally(() => (this.renewal = undefined)));
  }
}

function isInvalid({ status, headers }: Response): boolean {
  return status === 401 && /\binvalid_token\b/u.test(headers.get('www-authenticate') ?? '');
}

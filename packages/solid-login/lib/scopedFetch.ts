import { documentUrl, UsageError } from '@mapless/model';

export interface ILogin {
  /** Adds credentials to every request that it is given. */
  fetch: typeof fetch;
  /** The origins that may see them. */
  origins: readonly string[];
}

/**
 * A `fetch` that is logged in at the login's origins only. It does not follow their redirects, since the next hop
 * may be elsewhere.
 */
export function scopedFetch(login: ILogin, anonymous: typeof fetch = fetch): typeof fetch {
  const { fetch: authenticated, origins } = login;
  if (typeof authenticated !== 'function' || !Array.isArray(origins) || origins.length === 0) {
    throw new UsageError('login takes { fetch, origins }: an authenticated fetch, and the origins that it is for.');
  }
  const trusted = new Set(origins.map(originOf));
  return (input, init) =>
    trusted.has(new URL(typeof input === 'string' || 'href' in input ? input : input.url).origin)
      ? authenticated(input, { ...init, redirect: 'manual' })
      : anonymous(input, init);
}

export function originOf(url: string): string {
  if (!documentUrl(url)) {
    throw new UsageError(`An origin of a login must start with http:// or https://, not ${JSON.stringify(url)}.`);
  }
  return new URL(url).origin;
}

import { UsageError } from '@mapless/model';
import { originOf } from './origins';

export interface ILogin {
  /** Adds credentials to every request that it is given. */
  fetch: typeof fetch;
  /** The origins that may see the credentials. */
  origins: readonly string[];
  /** Where a query starts that has no other seed. */
  webId?: string;
  /** The origins of the storages that the WebID's profile names may see the credentials too, unless over plain HTTP. */
  withStorages?: boolean;
}

/** A browser's cache would guess that a document is still fresh after a write, and keep it past the login. */
const PRIVATELY: RequestInit = {
  redirect: 'manual',
  ...(!globalThis.process?.versions?.node && { cache: 'no-store' }),
};

/**
 * A `fetch` that is logged in at the login's origins only. It does not follow their redirects, since the next hop
 * may be elsewhere. A request with `credentials: 'omit'` is not logged in anywhere.
 */
export function scopedFetch(login: ILogin, anonymous: typeof fetch = fetch): typeof fetch {
  const { fetch: authenticated, origins, withStorages } = login;
  if (typeof authenticated !== 'function' || !Array.isArray(origins) || (origins.length === 0 && !withStorages)) {
    throw new UsageError(
      'login takes an Inrupt session, or { fetch, origins }: an authenticated fetch, and the origins that it is for.',
    );
  }
  const trusted = new Set(origins.map(originOf));
  const isTrusted = (url: string): boolean => trusted.has(new URL(url).origin);
  return async (input, init) => {
    if (
      init?.credentials === 'omit' ||
      !isTrusted(typeof input === 'string' || 'href' in input ? String(input) : input.url)
    ) {
      return anonymous(input, init);
    }
    const response = await authenticated(input, { ...init, ...PRIVATELY });
    if (response.type !== 'opaqueredirect' || init?.redirect === 'manual' || init?.body) {
      return response;
    }
    // A browser tells where a redirect leads only by following it, which is done without the credentials.
    const followed = await anonymous(input, init);
    if (!isTrusted(followed.url)) {
      return followed;
    }
    await followed.body?.cancel();
    const again = await authenticated(followed.url, { ...init, ...PRIVATELY });
    return Object.defineProperty(again, 'redirected', { value: true });
  };
}

import type { ILogin } from './login';

/** A `fetch` that is logged in at these origins only, also after a redirect. */
export function scopedFetch(authenticated: typeof fetch, origins: readonly string[]): ILogin['fetch'] {
  const isTrusted = (url: string): boolean => origins.includes(new URL(url).origin);
  // Left to follow a redirect, the library would repeat a refused request at its target, wherever that is.
  const withToken: ILogin['fetch'] = (url, init) =>
    authenticated(url, { ...init, redirect: 'manual', cache: 'no-store' });
  return async (url, init) => {
    const response = isTrusted(url) ? await withToken(url, init) : undefined;
    if (response && response.type !== 'opaqueredirect') {
      return response;
    }
    // A browser does not tell where a redirect leads, except by following it.
    const anonymous = await fetch(url, init);
    if (!anonymous.redirected || !isTrusted(anonymous.url)) {
      return anonymous;
    }
    await anonymous.body?.cancel();
    const target = await withToken(anonymous.url, init);
    return target.type === 'opaqueredirect' ? fetch(url, init) : target;
  };
}

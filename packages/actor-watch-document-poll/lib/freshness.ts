import type { IWatchedDocument } from '@mapless/bus-watch-document';
import CachePolicy from 'http-cache-semantics';

/** Whether its server has said that a document will not have changed by now. Nothing is guessed from its age. */
export function isFresh({ url, headers, seen }: IWatchedDocument): boolean {
  const control = headers['cache-control'];
  if (control === undefined && headers.expires === undefined) {
    return false;
  }
  if (/(?:^|,)\s*immutable\s*(?:$|,)/iu.test(control ?? '')) {
    return true;
  }
  const policy = new CachePolicy({ url, headers: {} }, { status: 200, headers }, { shared: false, cacheHeuristic: 0 });
  return policy.age() + (Date.now() - seen) / 1000 < policy.maxAge();
}

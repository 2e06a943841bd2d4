import type { IChange } from '@mapless/model';

/** The URLs whose cached responses may be wrong after an update: its documents, and the containers above those. */
export function outdatedBy(changes: readonly IChange[]): Set<string> {
  const urls = new Set<string>();
  for (const { url, describes, container } of changes.filter(({ outcome }) => outcome !== 'not written')) {
    for (const start of [url, describes, container]) {
      for (let at = start; at !== undefined && !urls.has(at); at = containerOf(at)) {
        urls.add(at);
      }
    }
  }
  return urls;
}

/** The root is its own container. */
function containerOf(url: string): string {
  return new URL(url.endsWith('/') ? '..' : '.', url).href;
}

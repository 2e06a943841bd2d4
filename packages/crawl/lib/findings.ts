// What a fill has found out about the Web. It is read from the stored visits, so it is whole for a fill that went on
// after a stop, or that several processes shared.
import type { IMetadataStore } from '@mapless/metadata';
import type { IVisit } from '@mapless/metadata/internal';
import { pagesOf, parseVisit, visitPrefix } from '@mapless/metadata/internal';
import type { IFailure } from '@mapless/model';
import { MAX_REDIRECTS } from '@mapless/look-up/internal';

export interface IFindings extends Record<NonNullable<IVisit['change']>, string[]> {
  /** `holders` are all the documents that link to it, directly or through redirects. `from` is the first of them. */
  failures: (IFailure & { holders: string[] })[];
}

/** @param unstored The failures that this process has met. One that may pass leaves no visit. */
export async function findingsOf(
  store: IMetadataStore,
  { partition, crawl, run }: { partition: string; crawl: string; run: number },
  unstored: readonly IFailure[],
): Promise<IFindings> {
  async function* visits(): AsyncGenerator<IVisit> {
    for await (const entries of pagesOf(store, visitPrefix(partition), [crawl])) {
      yield* entries.map(([, value]) => parseVisit(value)).filter(visit => visit.crawl === crawl && visit.run === run);
    }
  }

  const changes = { added: [] as string[], changed: [] as string[], gone: [] as string[] };
  const failures = new Map(unstored.map(failure => [failure.url, failure]));
  const redirects = new Map<string, string>();
  for await (const { url, change, failure, redirects: isRedirect, links } of visits()) {
    if (change) {
      changes[change].push(url);
    }
    if (failure) {
      failures.set(url, { url, ...failure });
    }
    if (isRedirect) {
      redirects.set(url, links[0]);
    }
  }

  const holders = new Map([...failures.keys()].map(url => [url, new Set<string>()]));
  for await (const { url, links, redirects: isRedirect } of holders.size > 0 ? visits() : []) {
    for (let link of isRedirect ? [] : links) {
      for (let count = 0; count < MAX_REDIRECTS && !holders.has(link) && redirects.has(link); count++) {
        link = redirects.get(link)!;
      }
      holders.get(link)?.add(url);
    }
  }
  Object.values(changes).forEach(urls => urls.sort());
  return {
    failures: [...failures.keys()].sort().map(url => {
      const sorted = [...holders.get(url)!].sort();
      return { ...failures.get(url)!, ...(sorted.length > 0 && { from: sorted[0] }), holders: sorted };
    }),
    ...changes,
  };
}

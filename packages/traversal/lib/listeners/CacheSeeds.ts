import type { IMetadataCache, INotice, IReport } from '@mapless/model';
import type { IRunContext } from '../run/setup';
import type { Link } from '../walk/Link';
import type { IWalkListener } from '../walk/listener';
import { wantedMoreRows } from '../walk/listener';
import { onHostOfAny } from '../walk/seedHosts';

const MAX_SEEDS = 1000;

/** The option `cacheSeeds` without `focus`: the walk also starts at the documents that the cache holds most relevant. */
export class CacheSeeds implements IWalkListener {
  private seeds: readonly Link[] = [];
  /** The relevant documents that were beyond the cap. */
  private beyondCap: readonly string[] = [];

  public constructor(
    private readonly run: IRunContext,
    private readonly cache: IMetadataCache,
  ) {}

  public start(seeds: readonly Link[]): void {
    this.seeds = seeds;
  }

  public async prepare(): Promise<void> {
    const { walk, step } = this.run;
    const urls = await this.cache.relevantUrls();
    const isTrusted = onHostOfAny(this.seeds);
    step(() => {
      let at = 0;
      for (let added = 0; at < urls.length && added < MAX_SEEDS; at++) {
        const link = walk.links.to(urls[at]);
        if (link?.state === 'found') {
          walk.kind.add(link, 'cache');
          link.trusted = isTrusted(link);
          added++;
        }
      }
      this.beyondCap = urls.slice(at);
    });
  }

  /** Says that rows may be missing, if the cap has left out documents that the walk has not come to in another way. */
  public conclude(report: IReport): INotice[] {
    const { walk, query } = this.run;
    const isLeftOut = (url: string): boolean =>
      (walk.links.find(url)?.state ?? 'found') === 'found' && !walk.links.scope.barOf(url);
    const count = this.beyondCap.filter(isLeftOut).length;
    if (count === 0) {
      return [];
    }
    report.cappedSeeds = true;
    const hasBacklink = query.patterns.some(
      ({ subject, object }) => subject.termType === 'Variable' && object.termType === 'NamedNode',
    );
    const message =
      `Rows may be missing: --cache-seeds adds at most ${MAX_SEEDS} documents, and has left out ${count} more that the cache holds relevant. ` +
      (hasBacklink
        ? 'Add --focus, which takes every backlink from the cache, or narrow the query or --within.'
        : 'Narrow the query or --within, or give the documents as seeds.');
    return wantedMoreRows(report)
      ? [{ message, facts: { kind: 'seeds-capped', limit: MAX_SEEDS, leftOut: count } }]
      : [];
  }
}

import type { IFailure, IMetadataCache, IOptions, IQuery } from '@mapless/model';
import { Backlinks } from '../focus/Backlinks';
import type { IFrontier } from '../walk/frontiers';
import type { Link } from '../walk/Link';
import type { Walk } from '../walk/Walk';

/** How long the walk waits for the cache, in one go. After that it never waits again. */
const PATIENCE_MS = 1000;
/** How many documents the option `cacheSeeds` adds at most. Under `focus` there is no cap. */
const MAX_SEEDS = 1000;

/** Others may have filled the cache, so it can name a private address only on the host of a seed. */
function trustBy(seeds: readonly Link[]): (link: Link) => boolean {
  const hostnameOf = ({ url }: Link): string => new URL(url).hostname;
  const hostnames = new Set(seeds.map(hostnameOf));
  return link => hostnames.has(hostnameOf(link));
}

/** Joins the metadata cache to a walk: when the walk waits for what the cache knows, and what the cache adds. */
export class Recall {
  private patient = true;
  /** The relevant documents that were beyond the cap. */
  private beyondCap: readonly string[] = [];
  private timer?: ReturnType<typeof setTimeout>;

  /** @param step Runs what follows from an event, and lets the walk go on. */
  public constructor(
    private readonly cache: IMetadataCache,
    private readonly walk: Walk,
    private readonly options: IOptions,
    private readonly step: (handle?: () => void) => void,
  ) {}

  public addSeeds(urls: readonly string[], seeds: readonly Link[], frontier: IFrontier): void {
    const isTrusted = trustBy(seeds);
    let at = 0;
    for (let added = 0; at < urls.length && added < MAX_SEEDS; at++) {
      const link = this.walk.links.to(urls[at]);
      if (link?.state === 'found') {
        frontier.add(link, 'cache');
        link.trusted = isTrusted(link);
        added++;
      }
    }
    this.beyondCap = urls.slice(at);
  }

  /** Says that rows may be missing, if the cap has left out documents that the walk has not come to in another way. */
  public capNotice({ patterns }: IQuery): string | undefined {
    const { links } = this.walk;
    const isLeftOut = (url: string): boolean =>
      (links.find(url)?.state ?? 'found') === 'found' && !links.scope.barOf(url);
    const count = this.beyondCap.filter(isLeftOut).length;
    if (count === 0) {
      return undefined;
    }
    const hasBacklink = patterns.some(
      ({ subject, object }) => subject.termType === 'Variable' && object.termType === 'NamedNode',
    );
    return (
      `Rows may be missing: --cache-seeds adds at most ${MAX_SEEDS} documents, and has left out ${count} more that the cache holds relevant. ` +
      (hasBacklink
        ? 'Add --focus, which takes every backlink from the cache, or narrow the query or --within.'
        : 'Narrow the query or --within, or give the documents as seeds.')
    );
  }

  /** @param seeds Is called once the run has them. */
  public backlinks(seeds: () => readonly Link[]): Backlinks {
    let isTrusted: (link: Link) => boolean;
    const admit = (url: string): void => {
      const link = this.walk.links.to(url);
      return link && this.walk.approach(link, 1, (isTrusted ??= trustBy(seeds()))(link));
    };
    return new Backlinks(this.cache, admit, this.step);
  }

  public onFailure({ url, status }: IFailure): void {
    if (status === 404 || status === 410) {
      this.cache.noteGone(url);
    }
  }

  /**
   * While look-ups are open, the ranks can follow in a moment. And where all links will be taken at once, their order
   * does not matter.
   */
  public mustWait(): boolean {
    const { open, size } = this.walk.queue;
    if (open === 0) {
      this.cache.hurry();
    }
    const slots = Math.min(this.options.concurrency, this.options.hostConcurrency);
    if (!this.patient || !this.cache.reading || open > 0 || size <= slots) {
      this.stopWaiting();
      return false;
    }
    this.timer ??= setTimeout(() => {
      this.patient = false;
      this.step();
    }, PATIENCE_MS);
    return true;
  }

  public stop(): void {
    this.stopWaiting();
    this.cache.close();
  }

  private stopWaiting(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }
}

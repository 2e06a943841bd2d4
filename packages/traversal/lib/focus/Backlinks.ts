import type { IAnswerer, IMetadataCache, IPatternDemand, IReport, Read } from '@mapless/model';

/** Answers demands from the metadata cache. They go in batches, of all that have come up since the last. */
export class Backlinks implements IAnswerer {
  /** Whether the cache has yet to answer. */
  public isAsking = false;
  private demands: IPatternDemand[] = [];
  private screened: [url: string, read: () => void][] = [];
  private read?: Read;
  private readonly urls = new Set<string>();
  private oldest = Infinity;
  private newest = -Infinity;

  /**
   * @param admit Tells the walk of a URL that no document need mention.
   * @param step Runs what follows from an answer, and lets the walk go on.
   */
  public constructor(
    private readonly cache: IMetadataCache,
    private readonly admit: (url: string) => void,
    private readonly step: (handle: () => void) => void,
  ) {}

  public get report(): NonNullable<IReport['cache']> {
    const shown = (time: number): string | null => (Number.isFinite(time) ? new Date(time).toISOString() : null);
    return { documents: this.urls.size, oldest: shown(this.oldest), newest: shown(this.newest) };
  }

  public answer(demand: IPatternDemand, read: Read): void {
    this.read = read;
    this.demands.push(demand);
    this.plan();
  }

  /** Of a container's members, the cache names those that it knows to be of use. Only the others have to be read. */
  public screen(url: string, read: () => void): void {
    this.screened.push([url, read]);
    this.plan();
  }

  private plan(): void {
    if (!this.isAsking) {
      this.isAsking = true;
      queueMicrotask(() => void this.ask());
    }
  }

  private async ask(): Promise<void> {
    const { cache, demands, screened: members } = this;
    this.demands = [];
    this.screened = [];
    const [holders = [], leaves = []] = await Promise.all([
      cache.holdersOf?.(demands),
      cache.leavesAmong?.(members.map(([url]) => url)),
    ]);
    this.step(() => {
      this.isAsking = false;
      for (const { seen } of [...holders, ...leaves]) {
        this.oldest = Math.min(this.oldest, seen);
        this.newest = Math.max(this.newest, seen);
      }
      for (const { url } of holders) {
        this.urls.add(url);
        this.admit(url);
        this.read!(url);
      }
      const known = new Set(leaves.map(({ url }) => url));
      members.forEach(([url, read]) => known.has(url) || read());
      if (this.demands.length + this.screened.length > 0) {
        this.plan();
      }
    });
  }
}

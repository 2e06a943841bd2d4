import type { IAnswerer, IHolder, IMetadataCache, IPatternDemand, IReply, IReport } from '@mapless/model';

/** Answers demands from the metadata cache. */
export class Backlinks implements IAnswerer {
  private readonly urls = new Set<string>();
  private oldest = Infinity;
  private newest = -Infinity;

  public constructor(private readonly cache: IMetadataCache) {}

  public get report(): NonNullable<IReport['cache']> {
    const shown = (time: number): string | null => (Number.isFinite(time) ? new Date(time).toISOString() : null);
    return { documents: this.urls.size, oldest: shown(this.oldest), newest: shown(this.newest) };
  }

  public async ask(demands: readonly IPatternDemand[], reply: IReply): Promise<void> {
    for (const url of this.use(await this.cache.holdersOf?.(demands))) {
      this.urls.add(url);
      reply.read(url);
    }
  }

  /** A member that the cache has seen is named by `ask` if it is of use, unless it is a container itself. */
  public async screen(members: readonly string[]): Promise<string[]> {
    return this.use(await this.cache.leavesAmong?.(members));
  }

  /** Notes the age of these entries, and gives their URLs. */
  private use(entries: readonly IHolder[] = []): string[] {
    for (const { seen } of entries) {
      this.oldest = Math.min(this.oldest, seen);
      this.newest = Math.max(this.newest, seen);
    }
    return entries.map(({ url }) => url);
  }
}

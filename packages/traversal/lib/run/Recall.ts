import type { IMetadataCache, IWalkOptions } from '@mapless/model';
import type { LinkQueue } from '../walk/LinkQueue';

/** How long the walk waits for the cache, in one go. After that it never waits again. */
const PATIENCE_MS = 1000;

/** Decides when the walk waits for what the metadata cache knows of its links. */
export class Recall {
  private patient = true;
  private timer?: ReturnType<typeof setTimeout>;

  /** @param wake Lets the walk go on. */
  public constructor(
    private readonly cache: IMetadataCache,
    private readonly queue: LinkQueue,
    private readonly options: IWalkOptions,
    private readonly wake: () => void,
  ) {}

  /**
   * While look-ups are open, the ranks can follow in a moment. And where all links will be taken at once, their order
   * does not matter.
   */
  public mustWait(): boolean {
    const { open, size } = this.queue;
    if (open === 0) {
      this.cache.hurry();
    }
    const slots = Math.min(this.options.concurrency, this.options.hostConcurrency);
    if (!this.patient || !this.cache.reading || open > 0 || size <= slots) {
      this.stop();
      return false;
    }
    this.timer ??= setTimeout(() => {
      this.patient = false;
      this.wake();
    }, PATIENCE_MS);
    return true;
  }

  public stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }
}

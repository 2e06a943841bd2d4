import type { Agent } from '@mapless/look-up/lib/internal';
import type { Reasoning } from './Reasoning';
import { readSchemas } from './schemas';
import type { IRunSetup } from './setup';

/** Reads what the first row has to wait for: the schemas, and the seeds that the cache adds. */
export class Preparation {
  public isPending = false;

  public constructor(
    private readonly setup: Pick<IRunSetup<unknown>, 'options' | 'cache'>,
    private readonly agent: Agent,
    private readonly reasoning?: Reasoning,
  ) {}

  /** @param step Runs what follows from an event, and catches what is thrown. */
  public start(step: (handle: () => void) => void, addSeeds: (urls: readonly string[]) => void): void {
    const { options, cache } = this.setup;
    const asksCache = options.cacheSeeds && !options.focus;
    const read = async (): Promise<string[]> => {
      this.reasoning?.reasoner.trust(await readSchemas(options, this.agent));
      return asksCache ? cache!.relevantUrls() : [];
    };
    this.isPending = asksCache || (this.reasoning !== undefined && options.schema.length > 0);
    if (this.isPending) {
      read().then(
        urls =>
          step(() => {
            this.isPending = false;
            addSeeds(urls);
          }),
        error =>
          step(() => {
            throw error;
          }),
      );
    }
  }
}

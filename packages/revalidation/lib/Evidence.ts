import type { Copy } from './dates';

/** Each answer is a whole walk, and can bring other outdated copies into the rows. The last one confirms every copy. */
const MAX_ANSWERS = 10;

/** `revalidate: 'rows'`: what a query has learned about its copies, over all the times that it is answered. */
export class Evidence {
  /** The URLs whose servers have answered during this query, and whether that answer confirmed a copy. */
  public readonly answered = new Map<string, 'confirmed' | 'fetched'>();
  /** The URLs whose copies from before this query may no longer be taken unasked. */
  public readonly doubted = new Set<string>();
  private readonly start = Date.now();
  private answers = 0;

  public get isLastAnswer(): boolean {
    return this.answers >= MAX_ANSWERS;
  }

  /** The query is about to be answered, for the first time or again. */
  public countAnswer(): void {
    this.answers++;
  }

  /** Whether a server has vouched for a copy during this query. A store may have failed to keep the new response. */
  public isCurrent(url: string, { seen }: Copy): boolean {
    return this.answered.has(url) && seen >= this.start;
  }

  public doubts(url: string): boolean {
    return this.isLastAnswer || this.doubted.has(url);
  }
}

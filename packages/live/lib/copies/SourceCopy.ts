import type { IPage, ISeed } from '@mapless/model';
import { UsageError } from '@mapless/model';
import { Copy } from './Copy';

/** The pages that a source which is not on the Web starts with, such as the files in a folder. */
export class SourceCopy extends Copy<IPage[]> {
  public readonly kind = 'source';

  /** Throws a `UsageError` for a wrong seed. */
  public constructor(
    seed: ISeed,
    private readonly open: () => IPage[],
  ) {
    super('', seed);
    const pages = open();
    this.hold(pages);
    this.private = true;
    this.isOutdated = false;
    this.isFixed = pages.some(page => page.url === undefined || ('once' in page && page.once));
    this.seen = Date.now();
  }

  public async read(): Promise<IPage[]> {
    try {
      return this.open();
    } catch (error) {
      // The seed was right once, so its file has been deleted or its folder is empty.
      if (error instanceof UsageError) {
        return [];
      }
      throw error;
    }
  }

  protected differ(before: IPage[], after: IPage[]): boolean {
    return before.length !== after.length || before.some(({ url }, at) => url !== after[at].url);
  }
}

import { readable } from '@mapless/look-up/internal';
import type { IPage, IPageContent, ISeed } from '@mapless/model';
import type { BlankLabels } from '../BlankLabels';
import { withLastingLabels } from './contents';
import { Copy } from './Copy';
import type { Relevance } from './Relevance';

/** A page of a source that is not on the Web: a file, a store or a text. */
export class PageCopy extends Copy<IPageContent> {
  public readonly kind = 'page';

  public constructor(
    private readonly page: IPage,
    seed: ISeed,
    private readonly labels: BlankLabels,
  ) {
    super(page.url ?? '', seed);
    this.private = true;
    this.isFixed = ('once' in page && page.once === true) || (page.url === undefined && typeof seed.value === 'string');
  }

  public async read(): Promise<IPageContent> {
    return readable({ headers: {}, ...(await this.page.load()) });
  }

  public override hold(content: IPageContent): void {
    super.hold({ ...content, quads: withLastingLabels(content.quads, this.value?.quads ?? [], this.labels) });
  }

  protected differ(before: IPageContent, after: IPageContent, relevance: Relevance): boolean | Promise<boolean> {
    // Only a run reads further pages.
    const hasMore = [before, after].some(({ further, source }) => further?.length || source);
    return hasMore || relevance.matters(this.url, { headers: {}, ...before }, { headers: {}, ...after });
  }
}

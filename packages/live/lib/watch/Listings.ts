import type { IContent } from '@mapless/model';
import { datesIn, isUnchanged } from '@mapless/revalidation/internal';
import type { Copies } from '../copies/Copies';
import type { Copy } from '../copies/Copy';
import { DocumentCopy } from '../copies/DocumentCopy';

const NO_DATES: ReadonlyMap<string, number> = new Map();

/** `revalidate: 'listed'`: the date with which a container lists a member stands for a request about that member. */
export class Listings {
  private readonly dates = new WeakMap<IContent, ReadonlyMap<string, number>>();

  public constructor(private readonly copies: Copies) {}

  /** When each member was last modified, by its URL. Empty for any other copy than a container's. */
  public datesOf(copy: Copy | undefined): ReadonlyMap<string, number> {
    const content = copy instanceof DocumentCopy && copy.isContainer ? copy.content : undefined;
    if (content && !this.dates.has(content)) {
      this.dates.set(content, datesIn({ url: copy!.url, quads: content.quads }));
    }
    return content ? this.dates.get(content)! : NO_DATES;
  }

  /** Whether its container shows no edit since this copy was read. */
  public vouchesFor(copy: Copy): boolean {
    if (!(copy instanceof DocumentCopy) || !copy.value || copy.isContainer) {
      return false;
    }
    const { url, headers, seen } = copy;
    const container = this.copies.documents.get(url.slice(0, url.lastIndexOf('/') + 1));
    const date = container?.failure ? undefined : this.datesOf(container).get(url);
    return date !== undefined && isUnchanged({ status: 200, headers, seen }, date);
  }
}

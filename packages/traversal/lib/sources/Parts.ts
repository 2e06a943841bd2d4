import type { IPart, IPartContent } from '@mapless/sources/lib/internal';
import type { Link } from '../walk/Link';
import type { Links } from '../walk/Links';

/** Makes links of the parts in which sources answer, so that the walk paces, bounds and reports them as it does documents. */
export class Parts {
  private readonly next = new Map<Link, (() => void)[]>();

  /** @param queue `isSeed` tells whether values start in the link's triples. */
  public constructor(
    private readonly links: Links,
    private readonly queue: (link: Link, isSeed: boolean) => void,
  ) {}

  /** @param then Called when its look-up has ended, in whichever way. */
  public add(part: IPart, isSeed: boolean, then?: () => void): void {
    const link: Link = this.links.create(part.url, async () => this.note(link, await part.load(), isSeed));
    this.next.set(link, then ? [then] : []);
    this.queue(link, isSeed);
  }

  /** Keeps the further parts of a content until the walk has taken it. */
  public note(link: Link, content: IPartContent, isSeed: boolean): IPartContent {
    const further = (content.further ?? []).map(part => () => this.add(part, isSeed));
    this.next.set(link, [...further, ...(this.next.get(link) ?? [])]);
    return content;
  }

  public onEnd(link: Link): void {
    const steps = this.next.size > 0 ? this.next.get(link) : undefined;
    this.next.delete(link);
    steps?.forEach(step => step());
  }
}

import { readable } from '@mapless/look-up/lib/internal';
import type { IAgent, IContent, IPage, IPageContent, ISeed, ISourceType } from '@mapless/model';
import { documentUrl, UsageError, withoutCredentials } from '@mapless/model';
import type { Link } from '../walk/Link';
import type { IWalkListener } from '../walk/listener';
import type { Walk } from '../walk/Walk';

/** Makes links of the pages in which sources answer, so that the walk paces, bounds and reports them as it does documents. */
export class Sources implements IWalkListener {
  /** What is to be done when the look-up of a link has ended. */
  private readonly afterwards = new Map<Link, (() => void)[]>();

  /** @param types By their names. */
  public constructor(
    private readonly walk: Walk,
    public readonly types: ReadonlyMap<string, ISourceType>,
  ) {}

  /** Throws a `UsageError` if the engine has no actor for the type of this seed. */
  public typeOf({ type, value }: ISeed): ISourceType {
    const found = this.types.get(type!);
    if (!found) {
      const shown = typeof value === 'string' && type !== 'serialized' ? `${type}@${withoutCredentials(value)}` : type;
      const known = ['file', ...this.types.keys()].sort().join(', ');
      throw new UsageError(
        `The source ${shown} has an unknown type. This engine has: ${known}. A URL alone is read as a document.`,
      );
    }
    return found;
  }

  /** The first pages of a seed. */
  public open(seed: ISeed, agent: IAgent): IPage[] {
    const type = this.typeOf(seed);
    if (type.open) {
      return type.open(seed, agent);
    }
    const load = async (): Promise<IPageContent> => {
      const content = await agent.document(String(seed.value));
      return (await type.recognize?.({ url: content.url, content, isTyped: true }, agent)) ?? content;
    };
    return [{ url: String(seed.value), load }];
  }

  /**
   * A link for a page, not yet queued.
   * @param rule The name under which its further pages are queued.
   */
  public linkOf(page: IPage, rule: string): Link {
    const { links } = this.walk;
    const url = page.url === undefined ? `urn:mapless:source:${links.all.length}` : (documentUrl(page.url) ?? page.url);
    const link: Link = links.create(url, async onPiece => this.take(link, await page.load(onPiece), rule));
    return link;
  }

  /** Queues a page. */
  public add(page: IPage, rule: string): Link {
    const link = this.linkOf(page, rule);
    this.walk.kind.add(link, rule);
    return link;
  }

  /** What the walk is to get of a page. Its further pages are queued once the walk has taken that. */
  public async take(link: Link, page: IPageContent, rule: string): Promise<IContent> {
    if (page.source) {
      const pages = this.walk.kind.pagesOf(page.source, link);
      // An endpoint that answers in one page costs one look-up, and not two.
      const isOwn = pages.length === 1 && pages[0].url === link.url;
      page = { ...(isOwn ? await pages[0].load() : { quads: [], further: pages }), named: false };
    }
    page.further?.forEach(further => this.after(link, () => this.add(further, rule)));
    return readable({ ...page, headers: page.headers ?? {} });
  }

  /** @param act Called when the look-up of the link has ended, in whichever way. */
  public after(link: Link, act: () => void): void {
    if (!this.afterwards.get(link)?.push(act)) {
      this.afterwards.set(link, [act]);
    }
  }

  public onEnd(link: Link): void {
    const acts = this.afterwards.size > 0 ? this.afterwards.get(link) : undefined;
    if (acts) {
      this.afterwards.delete(link);
      acts.forEach(act => act());
    }
  }
}

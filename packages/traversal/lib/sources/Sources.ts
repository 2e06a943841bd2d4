import { readable, rootOf, seedListIn, UnreadableError } from '@mapless/look-up/internal';
import type {
  IAgent,
  IContent,
  IPage,
  IPageContent,
  IReferrer,
  ISeed,
  ISeedList,
  ISeedResponse,
  ISourceType,
} from '@mapless/model';
import { documentUrl, UsageError, withoutCredentials } from '@mapless/model';
import type { Link } from '../walk/Link';
import type { IWalkListener } from '../walk/listener';
import type { Walk } from '../walk/Walk';

/** Comunica's name for the type of a seed that is a document and nothing more. */
export const DOCUMENT = 'file';

/** What a source gives. A list of seeds has no triples. */
type Content = IPageContent & { list?: ISeedList };

/** Makes links of the pages in which sources answer, so that the walk paces, bounds and reports them as it does documents. */
export class Sources implements IWalkListener {
  /** What is to be done when the look-up of a link has ended. */
  private readonly afterwards = new Map<Link, (() => void)[]>();
  /** The links of the pages that sources start with, by the source's type and the page's URL. */
  private readonly firstPages = new Map<unknown, Link>();
  /** The same keys for what answerers have brought, each with the rights that it came with. */
  private readonly brought = new Set<string>();
  /** The first pages of the sources that only repeat what documents say. */
  public readonly mirrors = new Set<Link>();

  /** @param types By their names. */
  public constructor(
    private readonly walk: Walk,
    public readonly types: ReadonlyMap<string, ISourceType>,
    private readonly agent: IAgent,
  ) {}

  /** Throws a `UsageError` if the engine has no actor for the type of this seed. */
  public typeOf({ type, value }: ISeed): ISourceType {
    const found = this.types.get(type!);
    if (!found) {
      const shown = typeof value === 'string' && type !== 'serialized' ? `${type}@${withoutCredentials(value)}` : type;
      const known = [DOCUMENT, ...this.types.keys()].sort().join(', ');
      throw new UsageError(
        `The source ${shown} has an unknown type. This engine has: ${known}. A URL alone is read as a document.`,
      );
    }
    return found;
  }

  /** The first pages of a seed that has a type. */
  public open(seed: ISeed, agent: IAgent): IPage[] {
    if (seed.type === undefined || seed.type === DOCUMENT) {
      throw new UsageError('addSource needs a source with a type, such as sparql. For a document, call read.');
    }
    const type = this.typeOf(seed);
    if (type.open) {
      return type.open(seed, agent);
    }
    const url = String(seed.value);
    const load = async (): Promise<Content> => {
      // Text that is no RDF can be what this type reads.
      const content = await agent
        .document(url)
        .catch(error =>
          error instanceof UnreadableError ? { ...error.content, url } : Promise.reject(error as Error),
        );
      return (await this.recognize([type], { url: content.url, content, isTyped: true }, agent)) ?? content;
    };
    return [{ url, load }];
  }

  /** What takes the place of a seed's document, if one of these types finds that the seed is more than that. */
  public async recognize(
    types: readonly ISourceType[],
    response: ISeedResponse,
    agent = this.agent,
  ): Promise<Content | undefined> {
    const list = await seedListIn(response, types);
    if (list) {
      const { private: isPrivate, kept } = response.content!;
      return { quads: [], named: false, private: isPrivate, kept, list };
    }
    for (const type of types) {
      const page = await type.recognize?.(response, agent);
      if (page) {
        return page;
      }
    }
    return undefined;
  }

  /** The link for a first page of a seed, not yet queued. A file can be named twice, by itself and by its folder. */
  public firstLinkOf(seed: ISeed, page: IPage): Link {
    const key = keyOf(seed, page);
    return this.firstPages.get(key) ?? this.firstPages.set(key, this.linkOf(page, 'seed')).get(key)!;
  }

  /**
   * Queues a first page of a source that an answerer has found. A page is read once, however often it is brought.
   * One that has failed is tried again if it comes with other rights, so that the order of the replies does not matter.
   */
  public bring(seed: ISeed, page: IPage, rule: string, from?: IReferrer, isMirror = false): void {
    // A mirror does not take the place of the same source when that is to be asked about everything.
    const type = isMirror ? `mirror ${seed.type}` : seed.type;
    const key = keyOf({ ...seed, type }, page);
    const addUnlessRead = (): void => {
      const earlier = this.firstPages.get(key);
      if (earlier && this.walk.awaits(earlier)) {
        this.after(earlier, addUnlessRead);
      } else if (!earlier || earlier.state === 'failed') {
        const link = this.add(page, rule);
        this.firstPages.set(key, link);
        void (isMirror && this.mirrors.add(link));
      }
    };
    const attempt = `${type} ${page.url} ${from ? `${rootOf(from.url)} ${from.private === true}` : ''}`;
    if (page.url === undefined || !this.brought.has(attempt)) {
      this.brought.add(attempt);
      addUnlessRead();
    }
  }

  /**
   * A link for a page, not yet queued.
   * @param rule The name under which its further pages are queued.
   */
  private linkOf(page: IPage, rule: string): Link {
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
  public async take(link: Link, page: Content, rule: string): Promise<IContent> {
    if (page.source) {
      const pages = this.walk.kind.pagesOf(page.source, link);
      // An endpoint that answers in one page costs one look-up, and not two.
      const isOwn = pages.length === 1 && pages[0].url === link.url;
      page = { ...(isOwn ? await pages[0].load() : { quads: [], further: pages }), named: false };
    }
    const { list } = page;
    if (list) {
      link.listsSeeds = true;
      this.after(link, () => this.addListed(list, link));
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

  private addListed({ seeds, problem }: ISeedList, list: Link): void {
    const { walk } = this;
    const agent = this.agent.from(list);
    if (problem !== undefined) {
      walk.warn({ url: list.url, reason: problem });
    }
    for (const seed of seeds) {
      const url = seed.value;
      if (seed.type === undefined) {
        const link = walk.links.to(url);
        void (link && walk.kind.add(link, 'seed', list));
      } else if (walk.links.scope.admitsList(url, list.url)) {
        this.open(seed, agent).forEach(page => walk.kind.add(this.firstLinkOf(seed, page), 'seed', list));
      }
    }
  }
}

function keyOf({ type }: ISeed, page: IPage): unknown {
  return page.url === undefined ? page : `${type} ${documentUrl(page.url) ?? page.url}`;
}

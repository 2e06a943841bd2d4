import { detached, documentUrl } from '@mapless/model';

/** Reads a collection backwards from the page that its URL shows, if that is not its first. */
export class Backwards {
  /** The pages that a collection's URL has shown, which need no second reading under their own. */
  private readonly shown = new Set<string | undefined>();
  /** The pages on the way back. */
  private readonly behind = new Set<string | undefined>();
  /** The links back of the other pages, which may yet turn out to be on it. */
  private readonly unused = new Map<string | undefined, string[]>();

  /**
   * Takes a page, and gives the links to follow.
   * @param views The views that it describes, and that have a page before them.
   */
  public add(url: string, views: readonly string[], previous: readonly string[]): string[] {
    const others = views.map(documentUrl).filter(view => view !== url);
    const links = previous.map(detached);
    if (!this.behind.has(url) && others.length === 0) {
      this.unused.set(url, links);
      return [];
    }
    if (!this.behind.has(url)) {
      others.forEach(view => this.shown.add(view));
    }
    for (const link of links) {
      const page = documentUrl(link);
      this.behind.add(page);
      links.push(...(this.unused.get(page) ?? []));
      this.unused.delete(page);
    }
    return links;
  }

  /** Whether the link of a page on the way back only leads to where that way began. */
  public isShown(target: string, from: string): boolean {
    return this.behind.has(from) && this.shown.has(documentUrl(target));
  }
}

/**
 * Decides which pages are read backwards. Many servers number their pages anew in each direction, so a collection that
 * is read both ways would give its items twice. The links that this gives, taken together, are the same in any order of calls.
 */
export class Directions {
  /** The names of the pages whose `prev` is followed. */
  private readonly backward = new Set<string>();
  /** The pages that have a link to another page, and the pages that were read and have none. */
  private readonly hasNeighbour = new Map<string, boolean>();
  /** The `prev` of the pages that are not known to be on a way back. */
  private readonly before = new Map<string, string[]>();
  /** The last pages of collections, by their first page, until that has been read. */
  private readonly lastPages = new Map<string, string[]>();

  /** Starts a way back at these pages, and gives them with all pages before them that are known. */
  public backFrom(pages: readonly string[]): string[] {
    const way = new Set(pages);
    for (const page of way) {
      this.backward.add(page);
      this.before.get(page)?.forEach(previous => way.add(previous));
      this.before.delete(page);
    }
    return [...way];
  }

  /** Takes a collection with both ends. It is read backwards if its first page has no link to go on with. */
  public addEnds(first: string, last: readonly string[]): string[] {
    if (!this.hasNeighbour.has(first)) {
      this.lastPages.set(first, [...(this.lastPages.get(first) ?? []), ...last]);
    }
    return this.hasNeighbour.get(first) === false ? this.backFrom(last) : [];
  }

  /** Takes a page, and gives the pages that are now to be read backwards. */
  public addPage(name: string, previous: readonly string[], hasNext: boolean): string[] {
    const isAlone = previous.length === 0 && !hasNext;
    const last = this.lastPages.get(name) ?? [];
    this.hasNeighbour.set(name, !isAlone);
    this.lastPages.delete(name);
    if (this.backward.has(name) || isAlone) {
      return this.backFrom(isAlone ? last : previous);
    }
    this.before.set(name, [...(this.before.get(name) ?? []), ...previous]);
    return [];
  }
}

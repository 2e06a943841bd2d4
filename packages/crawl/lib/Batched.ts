/** Gathers the items that come while a call is under way, and makes the next call with all of them. */
export class Batched<Item, Result> {
  private next?: { items: Item[]; results: Promise<Result[] | void> };
  private last: Promise<unknown> = Promise.resolve();

  /** @param call Gives a result for each item, or none at all. */
  public constructor(private readonly call: (items: Item[]) => Promise<Result[] | void>) {}

  public async add(...items: Item[]): Promise<Result[]> {
    if (!this.next) {
      const gathered: Item[] = [];
      const results = this.last.then(() => {
        this.next = undefined;
        return this.call(gathered);
      });
      this.next = { items: gathered, results };
      this.last = results.catch(() => undefined);
    }
    const end = this.next.items.push(...items);
    return (await this.next.results)?.slice(end - items.length, end) ?? [];
  }
}

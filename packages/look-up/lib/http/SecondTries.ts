import { rootOf } from './Guard';

/** Tells at which hosts a second way of asking is worth its request, such as asking for RDF alone after a page without data. */
export class SecondTries {
  private readonly hosts = new Map<string, { failed: number; hasHelped: boolean; last: Promise<unknown> }>();

  /** @param patience A host is spared after this many second tries, if none has helped. */
  public constructor(private readonly patience = 5) {}

  /** @param ask Gives nothing if it has not helped. */
  public run<T>(url: string, ask: () => Promise<T | undefined>): Promise<T | undefined> {
    const root = rootOf(url);
    const host = this.hosts.get(root) ?? { failed: 0, hasHelped: false, last: Promise.resolve() };
    this.hosts.set(root, host);
    // Until one has helped they go one at a time, or all open requests would be repeated before the host is known.
    const result = host.last.then(async () => {
      const found = host.hasHelped || host.failed >= this.patience ? undefined : await ask();
      host.failed += Number(found === undefined);
      const wasKnown = host.hasHelped;
      host.hasHelped ||= found !== undefined;
      return { found, wasKnown };
    });
    host.last = result;
    return result.then(({ found, wasKnown }) => (wasKnown ? ask() : found));
  }
}

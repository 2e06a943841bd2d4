import { rootOf } from './Guard';

/** A host is spared after this many second tries, if none has helped. */
const PATIENCE = 5;

/** Some servers send a page whenever HTML is acceptable at all. This tells where it is worth asking for RDF alone. */
export class SecondTries {
  private readonly hosts = new Map<string, { failed: number; hasHelped: boolean; last: Promise<unknown> }>();

  /** @param ask Gives nothing if it has not helped. */
  public run<T>(url: string, ask: () => Promise<T | undefined>): Promise<T | undefined> {
    const root = rootOf(url);
    const host = this.hosts.get(root) ?? { failed: 0, hasHelped: false, last: Promise.resolve() };
    this.hosts.set(root, host);
    // Until one has helped they go one at a time, or all open requests would be repeated before the host is known.
    const result = host.last.then(async () => {
      const found = host.hasHelped || host.failed >= PATIENCE ? undefined : await ask();
      host.failed += Number(found === undefined);
      const wasKnown = host.hasHelped;
      host.hasHelped ||= found !== undefined;
      return { found, wasKnown };
    });
    host.last = result;
    return result.then(({ found, wasKnown }) => (wasKnown ? ask() : found));
  }
}

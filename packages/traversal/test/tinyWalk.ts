// A walk over a Web whose documents are lists of links. The test decides when each look-up ends.
import { Failures } from '../lib/listeners/Failures';
import { resolveOptions, Scope } from '@mapless/model/lib/internal';
import { LinkQueue } from '../lib/walk/LinkQueue';
import { Links } from '../lib/walk/Links';
import { Walk } from '../lib/walk/Walk';

export const BASE = 'http://web.test/';
const nameOf = ({ url }) => url.replace(BASE, '');

export class TinyWalk {
  /** What the listeners have heard, and the errors that would have ended a run. */
  public readonly events: string[] = [];
  public readonly walk: Walk;
  public readonly failures: Failures;
  private readonly open = new Map();

  public constructor(given = {}, listenersFor = (_walk: Walk) => []) {
    const options = { ...resolveOptions(() => undefined), ...given };
    const links = new Links(new Scope(options));
    const queue = new LinkQueue(options.hostConcurrency);
    const walk = (this.walk = new Walk(links, queue, { rank: () => 0 }, options, this.step, () => undefined));
    const kind = {
      add: (link, rule) => walk.reach(link, rule),
      pagesOf: source => source.matches([]),
      onDocument: (link, { headers }) => {
        this.events.push(`document ${nameOf(link)}`);
        headers.links?.split(' ').forEach(name => walk.reach(links.to(BASE + name), 'links', link));
      },
      onRedirect: link => this.events.push(`redirect ${nameOf(link)}`),
      onFailure: failure => this.events.push(`failure ${nameOf(failure)}: ${failure.reason}`),
    };
    const lookUp = (link, trusted) =>
      link.load?.() ?? new Promise((resolve, reject) => this.open.set(nameOf(link), { resolve, reject, trusted }));
    this.failures = new Failures(walk, { options, listeners: {}, agent: {} });
    walk.attach({ kind, listeners: [kind, ...listenersFor(walk), this.failures], lookUp });
  }

  /** The look-ups that are under way. One that may lead to a private address has a `!`. */
  public get lookUps(): string[] {
    return [...this.open].map(([name, { trusted }]) => (trusted ? `${name}!` : name));
  }

  public start(...seeds: string[]): void {
    this.step(() => seeds.forEach(name => this.walk.reach(this.walk.links.to(BASE + name, true), 'seed')));
  }

  /** Ends a look-up with an error, with an outcome, or with a document that has these links. */
  public async answer(name: string, outcome: string | object = ''): Promise<void> {
    const { resolve, reject } = this.open.get(name);
    this.open.delete(name);
    const document = { quads: [], headers: { links: outcome || undefined } };
    (outcome instanceof Error ? reject : resolve)(typeof outcome === 'string' ? document : outcome);
    await new Promise(setImmediate);
  }

  public readonly step = (handle?: () => void): void => {
    try {
      handle?.();
      this.walk.advance();
    } catch (error) {
      this.events.push(`thrown: ${error.message.replace(BASE, '')}`);
    }
  };
}

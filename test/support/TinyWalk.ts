// A walk over a Web whose documents are lists of links. The test decides when each look-up ends.
import type { IOptions } from '@mapless/model';
import { messageOf } from '@mapless/model';
import type { Outcome } from '@mapless/model/internal';
import { resolveOptions, Scope } from '@mapless/model/internal';
import { Failures } from '../../packages/traversal/lib/listeners/Failures';
import type { IWalkKind } from '../../packages/traversal/lib/walk/kind';
import { LinkQueue } from '../../packages/traversal/lib/walk/LinkQueue';
import { Links } from '../../packages/traversal/lib/walk/Links';
import type { IWalkListener } from '../../packages/traversal/lib/walk/listener';
import type { IWalkParts } from '../../packages/traversal/lib/walk/Walk';
import { Walk } from '../../packages/traversal/lib/walk/Walk';

export const BASE = 'http://web.test/';
const nameOf = ({ url }: { url: string }): string => url.replace(BASE, '');

interface IOpenLookUp {
  resolve: (outcome: Outcome) => void;
  reject: (error: Error) => void;
  trusted: boolean;
}

export class TinyWalk {
  /** What the listeners have heard, and the errors that would have ended a run. */
  public readonly events: string[] = [];
  public readonly walk: Walk;
  public readonly failures: Failures;
  private readonly open = new Map<string, IOpenLookUp>();

  public constructor(given: Partial<IOptions> = {}, listenersFor = (_walk: Walk): IWalkListener[] => []) {
    const options = { ...resolveOptions(() => undefined), ...given };
    const links = new Links(new Scope(options));
    const queue = new LinkQueue(options.hostConcurrency);
    const walk = (this.walk = new Walk(links, queue, { rank: () => 0 }, options, this.step, () => undefined));
    const kind: Partial<IWalkKind> = {
      add: (link, rule) => walk.reach(link, rule),
      pagesOf: source => source.matches([]),
      onDocument: (link, { headers }) => {
        this.events.push(`document ${nameOf(link)}`);
        headers.links?.split(' ').forEach(name => walk.reach(links.to(BASE + name)!, 'links', link));
      },
      onRedirect: link => this.events.push(`redirect ${nameOf(link)}`),
      onFailure: failure => this.events.push(`failure ${nameOf(failure)}: ${failure.reason}`),
    };
    const lookUp: IWalkParts['lookUp'] = (link, trusted) =>
      link.load?.() ?? new Promise((resolve, reject) => this.open.set(nameOf(link), { resolve, reject, trusted }));
    this.failures = new Failures(walk, { options, listeners: {}, hooks: {} });
    walk.attach({ kind: kind as IWalkKind, listeners: [kind, ...listenersFor(walk), this.failures], lookUp });
  }

  /** The look-ups that are under way. One that may lead to a private address has a `!`. */
  public get lookUps(): string[] {
    return [...this.open].map(([name, { trusted }]) => (trusted ? `${name}!` : name));
  }

  public start(...seeds: string[]): void {
    this.step(() => seeds.forEach(name => this.walk.reach(this.walk.links.to(BASE + name, true)!, 'seed')));
  }

  /** Ends a look-up with an error, with an outcome, or with a document that has these links. */
  public async answer(name: string, outcome: string | Outcome | Error = ''): Promise<void> {
    const { resolve, reject } = this.open.get(name)!;
    this.open.delete(name);
    if (outcome instanceof Error) {
      reject(outcome);
    } else {
      resolve(typeof outcome === 'string' ? { quads: [], headers: { links: outcome || undefined } } : outcome);
    }
    await new Promise(setImmediate);
  }

  public readonly step = (handle?: () => void): void => {
    try {
      handle?.();
      this.walk.advance();
    } catch (error) {
      this.events.push(`thrown: ${messageOf(error).replace(BASE, '')}`);
    }
  };
}

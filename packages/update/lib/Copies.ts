import type { Agent } from '@mapless/look-up/lib/internal';
import type { IContent } from '@mapless/model';
import type { Outcome } from '@mapless/model/lib/internal';
import { messageOf } from '@mapless/model';
import { blankNodesOf, Copy } from './Copy';

export function isMissing(error: unknown): boolean {
  return [404, 410].includes((error as { status?: number }).status!);
}

/** The documents of one update. Each is read once, and later walks see what earlier operations have made of it. */
export class Copies {
  public readonly all = new Map<string, Copy>();
  /** The document of each blank node. */
  public readonly homes = new Map<string, Copy>();
  /** What a public document says may not lead a write to a private address. */
  public hasPublic = false;
  private readonly redirects = new Map<string, { redirect: string; private?: boolean }>();

  /**
   * Stands between a walk and the Web.
   * @param mayBeMissing It is about to be created, so a walk takes it for empty.
   */
  public async through(url: string, fetch: () => Promise<Outcome>, mayBeMissing: boolean): Promise<Outcome> {
    const known = this.redirects.get(url) ?? this.all.get(url)?.toContent();
    if (known) {
      return known;
    }
    let outcome: Outcome;
    try {
      outcome = await fetch();
    } catch (error) {
      if (!mayBeMissing || !isMissing(error)) {
        throw error;
      }
      return this.keep(url, { quads: [], headers: {} }, 'missing').toContent();
    }
    if ('redirect' in outcome) {
      this.redirects.set(url, outcome);
    } else if ('quads' in outcome) {
      this.hasPublic ||= !outcome.private;
      return (this.all.get(url) ?? this.keep(url, outcome)).toContent();
    }
    return outcome;
  }

  /**
   * The copy of a document that is to be written.
   * @param agent Its look-ups go through these copies.
   * @param isBlind If the document cannot be read, it is added to all the same.
   */
  public async target(start: string, agent: Agent, trusted: boolean, isBlind: boolean): Promise<Copy> {
    try {
      const { url, problem } = await agent.limitedTo({ trusted }).document(start);
      if (problem && !isBlind) {
        throw new Error(problem);
      }
      return this.all.get(url)!;
    } catch (cause) {
      if (isBlind && [401, 403].includes((cause as { status?: number }).status!)) {
        return this.keep(this.finalUrl(start), { quads: [], headers: {} }, 'unread');
      }
      throw new Error(`Cannot read ${start}, which the update has to change: ${messageOf(cause)}`, { cause });
    }
  }

  private finalUrl(url: string): string {
    const next = this.redirects.get(url)?.redirect;
    return next ? this.finalUrl(next) : url;
  }

  private keep(url: string, content: IContent, state?: Copy['state']): Copy {
    const copy = new Copy(url, content, `u${this.all.size}`, state);
    this.all.set(url, copy);
    [...copy.before.values(), ...copy.declared].flatMap(blankNodesOf).forEach(label => this.homes.set(label, copy));
    return copy;
  }
}

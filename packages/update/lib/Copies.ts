import type { LookUps, Outcome } from '@mapless/look-up/lib/internal';
import { MAX_REDIRECTS } from '@mapless/look-up/lib/internal';
import { messageOf } from '@mapless/model/lib/internal';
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
    } else if ('quads' in outcome && (outcome.quads.length > 0 || outcome.problem === undefined)) {
      this.hasPublic ||= !outcome.private;
      const final = outcome.url ?? url;
      void (final !== url && this.redirects.set(url, { redirect: final, private: outcome.private }));
      return (this.all.get(final) ?? this.keep(final, outcome)).toContent();
    }
    return outcome;
  }

  /**
   * The copy of a document that is to be written.
   * @param isBlind If the document cannot be read, it is added to all the same.
   */
  public async target(start: string, lookUps: LookUps, trusted: boolean, isBlind: boolean): Promise<Copy> {
    let url = start;
    try {
      for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
        const outcome = await this.through(url, () => lookUps.document(url, trusted), true);
        if (!('redirect' in outcome)) {
          const problem = 'quads' in outcome ? outcome.problem : 'Not RDF, but a binary file';
          const copy = this.all.get(('url' in outcome && outcome.url) || url);
          if (!copy || (problem && !isBlind)) {
            throw new Error(problem);
          }
          return copy;
        }
        [url, trusted] = [outcome.redirect, outcome.private ?? false];
      }
      throw new Error(`More than ${MAX_REDIRECTS} redirects`);
    } catch (cause) {
      if (isBlind && [401, 403].includes((cause as { status?: number }).status!)) {
        return this.keep(url, { quads: [], headers: {} }, 'unread');
      }
      throw new Error(`Cannot read ${start}, which the update has to change: ${messageOf(cause)}`, { cause });
    }
  }

  private keep(url: string, content: Extract<Outcome, { quads: unknown }>, state?: Copy['state']): Copy {
    const copy = new Copy(url, content, `u${this.all.size}`, state);
    this.all.set(url, copy);
    [...copy.before.values(), ...copy.declared].flatMap(blankNodesOf).forEach(label => this.homes.set(label, copy));
    return copy;
  }
}

import type { IDocument } from '@mapless/model';
import { PatternIndex } from '@mapless/model';
import type { IRunContext } from '../run/setup';
import type { Link } from '../walk/Link';
import type { IWalkListener } from '../walk/listener';

/** Tells the caller of links and documents. */
export class Events implements IWalkListener {
  public readonly needs?: 'all triples';
  private patterns?: PatternIndex;

  public constructor(private readonly run: IRunContext) {
    this.needs = run.hooks.onTriples && 'all triples';
  }

  public onQueued({ url, rule, from, depth }: Link): void {
    this.run.listeners.onLink?.({ url, rule, from: from?.url, depth });
  }

  public onDocument({ url }: Link, document: IDocument, triples: number): void {
    const { hooks, listeners, query, walk } = this.run;
    hooks.onTriples?.(
      document,
      document.quads.filter(quad => (this.patterns ??= new PatternIndex(query.patterns)).matchesAny(quad)),
    );
    listeners.onDocument?.({ url, triples, queued: walk.queue.size });
  }
}

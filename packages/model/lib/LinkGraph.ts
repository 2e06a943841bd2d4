import type { ILink } from './documents';

const NONE: ReadonlySet<ILink> = new Set();

/** Where a link leads after the redirects that are known by now. */
export function finalLink<Link extends ILink>(link: Link): Link {
  while (link.redirect) {
    link = link.redirect as Link;
  }
  return link;
}

/**
 * The Web as far as it is known (Hartig and Özsu 2016, section 4.1). Two vertices have at most one edge in each
 * direction, and the edges to a URL that redirects move on to its target.
 */
export class LinkGraph {
  private readonly sources: Set<ILink>[] = [];
  private readonly targets: Set<ILink>[] = [];

  /** @param onEdge Called after each new edge. */
  public constructor(private readonly onEdge: (from: ILink, to: ILink) => void) {}

  public sourcesOf(link: ILink): ReadonlySet<ILink> {
    return this.sources[link.id] ?? NONE;
  }

  public targetsOf(link: ILink): ReadonlySet<ILink> {
    return this.targets[link.id] ?? NONE;
  }

  /** Takes the arguments of a prioritizer's `onEdge`. */
  public add(from: ILink, to: ILink): void {
    if (from.redirect) {
      for (const source of this.sourcesOf(from)) {
        this.targets[source.id].delete(from);
        this.add(source, to);
      }
      this.sources[from.id]?.clear();
      return;
    }
    const target = finalLink(to);
    if (target !== from && !this.targetsOf(from).has(target)) {
      (this.targets[from.id] ??= new Set()).add(target);
      (this.sources[target.id] ??= new Set()).add(from);
      this.onEdge(from, target);
    }
  }
}

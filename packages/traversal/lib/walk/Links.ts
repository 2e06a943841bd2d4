import { detached, documentUrl } from '@mapless/model';
import type { Scope } from '@mapless/model/internal';
import { withoutFragment } from '@mapless/model/internal';
import { Link } from './Link';

export const MAX_BARRED = 1000;

/** The links of one query: one for each URL, however the IRIs that lead to it are spelled. */
export class Links {
  /** By id. */
  public readonly all: Link[] = [];
  /** By URL, and by every other spelling that was met. */
  private readonly known = new Map<string, Link>();
  /** Some of the URLs that were kept out, by what kept them. */
  public readonly barred = new Map<string, Set<string>>();

  /** @param held Gives the same text as a string that the query holds anyway, if there is one. */
  public constructor(
    public readonly scope: Scope,
    private readonly held: (url: string) => string | undefined = () => undefined,
  ) {}

  /** The link for an IRI, if it was met before. */
  public find(iri: string): Link | undefined {
    return this.known.get(withoutFragment(iri));
  }

  /** The link for an IRI. There is none if it is not HTTP, or if it is neither a seed nor within the bounds. */
  public to(iri: string, seed = false): Link | undefined {
    const spelling = withoutFragment(iri);
    let link = this.known.get(spelling);
    if (link) {
      return link;
    }
    const url = documentUrl(spelling);
    const isNormal = url === spelling;
    link = url === undefined || isNormal ? undefined : this.known.get(url);
    if (!link && url !== undefined && (seed || this.admits(url))) {
      link = this.create((spelling === iri && this.held(url)) || url);
      this.known.set(link.url, link);
    }
    if (link && !isNormal) {
      this.known.set(detached(spelling), link);
    }
    return link;
  }

  /** A link that no IRI leads to. */
  public create(url: string, load?: Link['load']): Link {
    const link = new Link(this.all.length, url);
    if (load) {
      link.load = load;
    }
    this.all.push(link);
    return link;
  }

  private admits(url: string): boolean {
    const bar = this.scope.barOf(url);
    const urls = bar && (this.barred.get(bar) ?? this.barred.set(bar, new Set()).get(bar)!);
    if (urls && urls.size < MAX_BARRED) {
      urls.add(url);
    }
    return !bar;
  }
}

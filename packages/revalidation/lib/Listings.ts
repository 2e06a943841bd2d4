import { headerLinks } from '@mapless/hypermedia';
import type { Agent, ILookUp } from '@mapless/look-up/internal';
import type { IDocument } from '@mapless/model';
import { detached, documentUrl } from '@mapless/model';
import type { Outcome } from '@mapless/model/internal';
import type { IRevalidator, Link } from '@mapless/traversal/internal';
import type { Copy } from './dates';
import { wasReadWellAfter, wayToAsk } from './dates';

const CONTAINS = 'http://www.w3.org/ns/ldp#contains';
const CONTAINER = /^http:\/\/www\.w3\.org\/ns\/ldp#\w*Container$/u;
const MODIFIED = 'http://purl.org/dc/terms/modified';
/** A day alone, or a time without a zone, is too vague to tell an edit by. */
const INSTANT = /T\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)$/u;

interface IListing {
  members: Set<string>;
  /** When each resource was last modified, by its URL. */
  dates: Map<string, number>;
}

/** `revalidate: 'listed'`: containers are read anew, and their listings vouch for the copies of their members. */
export class Listings implements IRevalidator {
  /** When each listed member was last modified, until the member is looked up. */
  private readonly modified = new Map<string, number>();
  /** What the pieces of large containers have said so far. */
  private readonly partial = new Map<Link, IListing>();

  public constructor(private readonly agent: Agent) {}

  public lookUp(url: string, how: ILookUp): Promise<Outcome> {
    const modified = this.modified.get(url);
    this.modified.delete(url);
    return this.agent.lookUp(url, {
      ...how,
      reuse(copy) {
        // The Community Solid Server answers 304 for a container even if the dates of its members have changed.
        if (isContainer({ url, headers: copy.headers })) {
          return 'never';
        }
        return modified !== undefined && isUnchanged(copy, modified) ? 'always' : wayToAsk(copy);
      },
    });
  }

  public onPiece(link: Link, piece: IDocument): void {
    if (isContainer(piece)) {
      this.partial.set(link, listingIn(piece, this.partial.get(link)));
    }
  }

  public onDocument(link: Link, document: IDocument): void {
    if (!isContainer(document)) {
      return;
    }
    datesIn(document, this.partial.get(link)).forEach((date, url) => this.modified.set(url, date));
  }

  public onEnd(link: Link): void {
    this.partial.delete(link);
  }
}

/** When each member of a container was last modified, by its URL. */
export function datesIn(container: Pick<IDocument, 'url' | 'quads'>, earlierPieces?: IListing): Map<string, number> {
  const { members, dates } = listingIn(container, earlierPieces);
  const folder = container.url.replace(/\/?$/u, '/');
  // Anyone can claim to contain a document of somebody else.
  return new Map([...dates].filter(([url]) => members.has(url) && url.startsWith(folder)));
}

export function isContainer(document: Pick<IDocument, 'url' | 'headers'>): boolean {
  return document.url.endsWith('/') || headerLinks(document, 'type').some(({ uri }) => CONTAINER.test(uri));
}

/** Adds what a container's triples say to a listing. Of two dates for one member, the later one counts. */
function listingIn(
  { url, quads }: Pick<IDocument, 'url' | 'quads'>,
  listing: IListing = { members: new Set(), dates: new Map() },
): IListing {
  const urlOf = (iri: string): string => detached(documentUrl(iri) ?? '');
  for (const { subject, predicate, object } of quads) {
    if (predicate.value === CONTAINS && documentUrl(subject.value) === url) {
      listing.members.add(urlOf(object.value));
    } else if (predicate.value === MODIFIED && INSTANT.test(object.value) && !subject.value.includes('#')) {
      const member = urlOf(subject.value);
      listing.dates.set(member, Math.max(Date.parse(object.value), listing.dates.get(member) ?? -Infinity));
    }
  }
  return listing;
}

/** Whether a copy is that of a document which was last modified at this time. */
export function isUnchanged(copy: Copy, modified: number): boolean {
  const own = copy.headers['last-modified'];
  const hasOtherDate = own !== undefined && Date.parse(own) !== Math.floor(modified / 1000) * 1000;
  return copy.status < 300 && !hasOtherDate && wasReadWellAfter(copy, modified);
}

import type { Follow, IDocument, ILinkExtractor, IPattern } from '@mapless/model';
import { PatternIndex } from '@mapless/model';
import { Directions } from './Directions';
import type { IPageLink, Page } from './pages';
import { AS, nameOf, pagesIn } from './pages';

/** @param patterns The query's. Without them, every collection is read, also one inside an item. */
export function activitiesExtractor(patterns?: readonly IPattern[]): ILinkExtractor {
  const index = patterns && new PatternIndex(patterns);
  const directions = new Directions();
  /** The `prev` of each document that is a last page, in case it is a seed. */
  const beforeEnds = new Map<number, string[]>();

  function extract(document: IDocument, follow: Follow): void {
    const pages = pagesIn(document, index);
    const links = pages.flatMap(({ first, last, next, prev }) => [...first, ...last, ...next, ...prev]);
    const written = new Set(namesOf(links.filter(({ triple }) => !triple)));
    const goBack = (names: readonly string[]): void => names.forEach(name => written.has(name) || follow(name));
    for (const name of lonePagesIn(document, pages)) {
      goBack(directions.addPage(name, [], false));
    }
    for (const { names, isTop, first, last, next, prev } of pages) {
      // A page may repeat the `first` and `last` of its collection, and the collection's URL may show a page.
      const isPage = next.length + prev.length > 0;
      (isPage ? next : first).forEach(({ triple }) => triple && follow(triple.object.value, triple));
      if (isPage) {
        names.forEach(name => goBack(directions.addPage(name, namesOf(prev), next.length > 0)));
      } else {
        goBack(
          first.length > 0 ? directions.addEnds(first[0].name, namesOf(last)) : directions.backFrom(namesOf(last)),
        );
      }
      if (isTop && isPage && next.length === 0) {
        beforeEnds.set(document.id, namesOf(prev));
      }
    }
  }

  const fromSeed = (id: number): string[] => directions.backFrom(beforeEnds.get(id) ?? []);
  return {
    cumulative: true,
    extract,
    extractFromSeed: ({ id }, follow) => fromSeed(id).forEach(name => follow(name)),
    answerer: {
      pages: extract,
      seed: (from, _starts, read) => fromSeed(from).forEach(name => read(name, { from, asSeed: true })),
    },
  };
}

function namesOf(links: readonly IPageLink[]): string[] {
  return links.map(({ name }) => name);
}

/** The names of what has items in a document, and no link to a next or a previous page. */
function lonePagesIn({ url, quads }: IDocument, pages: readonly Page[]): string[] {
  const holders = quads
    .filter(({ predicate }) => predicate.value === `${AS}items`)
    .map(({ subject }) => nameOf(subject));
  const linked = new Set(pages.filter(({ next, prev }) => next.length + prev.length > 0).flatMap(({ names }) => names));
  return [...new Set(holders.length > 0 ? [url, ...holders] : [])].filter(name => !linked.has(name));
}

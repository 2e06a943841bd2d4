// What a document says about the pages of ActivityStreams collections (Activity Streams 2.0, section 2.1.3).
import { Statements } from '@mapless/hypermedia';
import type { IDocument, IPattern, PatternIndex } from '@mapless/model';
import { detached, documentUrl } from '@mapless/model';
import type * as RDF from '@rdfjs/types';

export const AS = 'https://www.w3.org/ns/activitystreams#';
const LINKS = ['first', 'last', 'next', 'prev'] as const;
const PAGE_LINKS = new Set(LINKS.map(name => AS + name));
/** A triple with one of these does not make its object a part of something else. */
const CONTROLS = new Set([...PAGE_LINKS, `${AS}partOf`, `${AS}current`]);

/** A link to a page. */
export interface IPageLink {
  /** The same for a page wherever it is named: its URL, or the label of its blank node. */
  readonly name: string;
  /** Set unless the page is written out in the document that has the link. */
  readonly triple?: RDF.Quad;
}

/** A collection, a page, or both at once. */
export type Page = Record<(typeof LINKS)[number], IPageLink[]> & {
  readonly names: readonly string[];
  /** It stands at the top of its document, and is not embedded in another object. */
  readonly isTop: boolean;
};

/**
 * The collections and pages of a document that have links to pages.
 * @param patterns With them, a collection inside another object counts only if one matches the triple that leads to it.
 */
export function pagesIn({ url, quads }: IDocument, patterns?: PatternIndex<IPattern>): Page[] {
  const links = quads.filter(({ predicate }) => PAGE_LINKS.has(predicate.value));
  if (links.length === 0) {
    return [];
  }
  const statements = new Statements(quads);
  const subjects = new Map(links.map(({ subject }) => [Statements.keyOf(subject), subject]));
  const incoming = new Map<string, RDF.Quad[]>([...subjects.keys()].map(key => [key, []]));
  quads.forEach(triple => incoming.get(Statements.keyOf(triple.object))?.push(triple));
  const leadingTo = (node: RDF.Term): RDF.Quad[] => incoming.get(Statements.keyOf(node)) ?? [];
  const holdersOf = (node: RDF.Term): RDF.Quad[] =>
    node.value === url ? [] : leadingTo(node).filter(({ predicate }) => !CONTROLS.has(predicate.value));
  const isWanted = (node: RDF.Term): boolean =>
    holdersOf(node).length === 0 || holdersOf(node).some(triple => patterns?.matchesAny(triple) ?? true);
  const linkOf = (triple: RDF.Quad): IPageLink => {
    const isHere = statements.objects(triple.object, `${AS}items`).length > 0 || triple.object.termType === 'BlankNode';
    return { name: nameOf(triple.object), triple: isHere ? undefined : triple };
  };

  return [...subjects.values()].flatMap(node => {
    const owners = leadingTo(node).flatMap(({ subject, predicate }) =>
      PAGE_LINKS.has(predicate.value) ? subject : [],
    );
    if (!isWanted(node) || (owners.length > 0 && !owners.some(isWanted))) {
      return [];
    }
    const own = (name: string): IPageLink[] =>
      statements
        .about(node)
        .filter(({ predicate }) => predicate.value === AS + name)
        .map(linkOf);
    const isTop = node.value === url || holdersOf(node).length + owners.length === 0;
    // A page can name itself by another URL than the one that it is read at.
    const names = isTop ? [nameOf(node), url] : [nameOf(node)];
    return { names, isTop, first: own('first'), last: own('last'), next: own('next'), prev: own('prev') };
  });
}

export function nameOf(node: RDF.Term): string {
  return documentUrl(node.value) ?? detached(Statements.keyOf(node));
}

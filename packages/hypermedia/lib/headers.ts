import type { IDocument } from '@mapless/model';
import { documentUrl } from '@mapless/model';
import LinkHeader from 'http-link-header';

export interface ITypedLink {
  uri: string;
  /** The media type that it is said to have. */
  type?: string;
}

/** A document's `Link` headers (RFC 8288) that have this relation, with absolute targets. A malformed one has none. */
export function headerLinks({ url, headers }: Pick<IDocument, 'url' | 'headers'>, relation: string): ITypedLink[] {
  const wanted = relation.toLowerCase();
  if (!headers.link?.toLowerCase().includes(wanted)) {
    return [];
  }
  const resolved = (reference: string): string[] =>
    URL.canParse(reference, url) ? [new URL(reference, url).href] : [];
  // With an anchor, the link starts at another resource.
  const startsHere = (anchor?: string): boolean => !anchor || resolved(anchor).some(iri => documentUrl(iri) === url);
  try {
    return LinkHeader.parse(headers.link)
      .refs.filter(({ rel, anchor }) => rel?.toLowerCase() === wanted && startsHere(anchor))
      .flatMap(({ uri: reference, type }) => resolved(reference).map(uri => ({ uri, type })));
  } catch {
    return [];
  }
}

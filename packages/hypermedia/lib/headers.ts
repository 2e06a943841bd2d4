import type { IDocument } from '@mapless/model';
import { documentUrl } from '@mapless/model';
import LinkHeader from 'http-link-header';

/** The targets of a document's `Link` headers (RFC 8288) that have this relation. A malformed header has none. */
export function headerLinks({ url, headers: { link } }: IDocument, relation: string): string[] {
  const wanted = relation.toLowerCase();
  if (!link?.toLowerCase().includes(wanted)) {
    return [];
  }
  const resolved = (reference: string): string[] =>
    URL.canParse(reference, url) ? [new URL(reference, url).href] : [];
  // With an anchor, the link starts at another resource.
  const startsHere = (anchor = ''): boolean => resolved(anchor).some(iri => documentUrl(iri) === url);
  try {
    return LinkHeader.parse(link)
      .refs.filter(({ rel, anchor }) => rel?.toLowerCase() === wanted && startsHere(anchor))
      .flatMap(({ uri }) => resolved(uri));
  } catch {
    return [];
  }
}

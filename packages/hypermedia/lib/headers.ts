import type { IDocument } from '@mapless/model';
import { documentUrl } from '@mapless/model';

export interface ITypedLink {
  uri: string;
  /** The media type that it is said to have. */
  type?: string;
}

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
/** What stands between two commas that are neither in a target nor in quotes. */
const LINK = new RegExp(String.raw`(?:^|,)\s*(?:<([^<>]*)>)?((?:${QUOTED}|[^,])*)`, 'gu');
const PARAMETER = new RegExp(String.raw`;\s*([^\s;=]*)\s*(?:=\s*(${QUOTED}|[^;]*))?`, 'gu');

/** By RFC 8288, appendix B. The first of a repeated parameter counts, and a malformed link costs only itself. */
function linksIn(header: string): Partial<Record<string, string>>[] {
  return [...header.matchAll(LINK)].map(([, target, rest]) => {
    const parameters = [...rest.matchAll(PARAMETER)].map(([, name, value = '']) => [
      name.toLowerCase(),
      /^".*"$/su.test(value) ? value.slice(1, -1).replaceAll(/\\(.)/gu, '$1') : value.trim(),
    ]);
    return { ...Object.fromEntries(parameters.reverse()), target };
  });
}

/** A document's `Link` headers that have this relation, with absolute targets. */
export function headerLinks({ url, headers }: Pick<IDocument, 'url' | 'headers'>, relation: string): ITypedLink[] {
  const wanted = relation.toLowerCase();
  if (!headers.link?.toLowerCase().includes(wanted)) {
    return [];
  }
  const resolved = (reference: string): string[] =>
    URL.canParse(reference, url) ? [new URL(reference, url).href] : [];
  // With an anchor, the link starts at another resource.
  const startsHere = (anchor?: string): boolean => !anchor || resolved(anchor).some(iri => documentUrl(iri) === url);
  return linksIn(headers.link)
    .filter(
      ({ target, rel = '', anchor }) =>
        target !== undefined && rel.toLowerCase().split(/\s+/u).includes(wanted) && startsHere(anchor),
    )
    .flatMap(({ target, type }) => resolved(target!).map(uri => ({ uri, type })));
}

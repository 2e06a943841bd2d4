import type { ITypedLink } from '@mapless/hypermedia';
import { headerLinks } from '@mapless/hypermedia';
import type { HttpHeaders } from '@mapless/model';
import { documentUrl } from '@mapless/model';

/** The HTTP URL that a reference stands for, if any. */
export function resolved(reference: string, base: string): string | undefined {
  return URL.canParse(reference, base) ? documentUrl(new URL(reference, base).href) : undefined;
}

/** The URL of the best other form of a page, by the links in the page and those in its headers. */
export function alternateOf(
  inPage: readonly ITypedLink[],
  headers: HttpHeaders,
  url: string,
  types: readonly string[],
): string | undefined {
  const links = [...inPage, ...headerLinks({ url, headers }, 'alternate')];
  return types
    .flatMap(type => links.filter(link => String(link.type).split(';', 1)[0].trim().toLowerCase() === type))
    .map(link => resolved(link.uri, url))
    .find(target => target !== undefined && target !== url);
}

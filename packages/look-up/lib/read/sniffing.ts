import { utf16Of } from './decoding';

const HEAD_LENGTH = 2 ** 14;
const RDF_NAMESPACE = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';

/** What `sniff` can answer. */
export const SNIFFED_TYPES = ['text/turtle', 'application/rdf+xml', 'application/json', 'application/xml', 'text/html'];

/** Text has no zero bytes, except in UTF-16. */
export function looksBinary(body: Uint8Array): boolean {
  return body.subarray(0, 1024).includes(0) && !utf16Of(body);
}

/** The media type that a text looks like. `text/turtle` stands for its whole family. */
export function sniff(text: string): string | undefined {
  const head = text.slice(0, HEAD_LENGTH).trimStart();
  if (/^(?:\{\s*["}]|\[\s*(?:\{|\]\s*$))/u.test(head)) {
    return 'application/json';
  }
  // An IRI has no space in it, but one after it. With a start tag it is the other way round.
  if (/^<(?:[?!][^>]*\s|[\w:.-]+\s|[\w-]+>\S|(?:html|head|body)>)/iu.test(head) || head.startsWith('<!--')) {
    const root = /<([a-z_][\w:.-]*)[\s/>]/iu.exec(head.replaceAll(/<!--[^]*?(?:-->|$)/gu, ''))?.[1] ?? 'RDF';
    if (/^(?:html|head|body)$/iu.test(root) || /<!doctype html/iu.test(head)) {
      return 'text/html';
    }
    const isRdf =
      /(?:^|:)RDF$/u.test(root) ||
      (root !== 'svg' &&
        head.includes(RDF_NAMESPACE) &&
        /:(?:about|ID|nodeID|resource|parseType)\s*=|:Description[\s>]/u.test(head));
    return isRdf ? 'application/rdf+xml' : 'application/xml';
  }
  // Nothing is left of a head that is all comments.
  const start = head.replaceAll(/^[ \t]*#.*/gmu, '').trimStart();
  return /^(?:$|@?(?:prefix|base|version|graph)\b|[<[({]|_:)/iu.test(start) ? 'text/turtle' : undefined;
}

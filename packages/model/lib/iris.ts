/** The parts of a reference, each with its delimiter: scheme, authority, path, query and fragment. */
const PARTS = /^([a-z][a-z\d+.-]*:)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?$/isu;

// eslint-disable-next-line no-control-regex -- These are the characters that SPARQL and Turtle cannot write in an IRI.
const ABSOLUTE = /^[a-zA-Z][a-zA-Z\d+.-]*:[^\u0000- "<>\\^`{|}\uD800-\uDFFF]*$/u;

/** A fragment, or a path downwards with nothing in it that resolving or the law would mind. */
const PLAIN = /^(?:#[\w.:/-]*|\w[\w-]*(?:[./][\w-]+)*\/?(?:#[\w.:/-]*)?)$/u;

/** Whether this is an absolute IRI that every RDF format can write. */
export function isLegalIri(text: string): boolean {
  return ABSOLUTE.test(text);
}

/** Percent-encodes the characters that an IRI cannot have. A URL can have some of them, such as `|`. */
export function withLegalCharacters(url: string): string {
  return url.replaceAll(/[\0- "<>\\^`{|}]/gu, encodeURIComponent);
}

/**
 * Resolves a reference by RFC 3986, section 5.2. An absolute one stays as it is, since RDF normalizes nothing.
 * A relative one without a base gives nothing.
 */
export function resolveIri(reference: string, base: string | undefined): string | undefined {
  const [, scheme, authority, path, query = '', fragment = ''] = PARTS.exec(reference)!;
  if (scheme) {
    return reference;
  }
  if (!base) {
    return undefined;
  }
  const [, baseScheme = '', baseAuthority = '', basePath, baseQuery = ''] = PARTS.exec(base)!;
  if (!authority && !path) {
    return baseScheme + baseAuthority + basePath + (query || baseQuery) + fragment;
  }
  const folder = baseAuthority && !basePath ? '/' : basePath.slice(0, basePath.lastIndexOf('/') + 1);
  const merged = authority || path.startsWith('/') ? path : folder + path;
  return baseScheme + (authority ?? baseAuthority) + withoutDotSegments(merged) + query + fragment;
}

/** Resolves plain references quickly, and gives nothing for the others. What it gives is legal. */
export function plainResolver(base: string): (reference: string) => string | undefined {
  const [document, folder] = isLegalIri(base) ? [resolveIri('', base)!, resolveIri('x', base)!.slice(0, -1)] : [];
  return reference =>
    document !== undefined && reference.length < 1000 && PLAIN.test(reference)
      ? (reference[0] === '#' ? document : folder) + reference
      : undefined;
}

function withoutDotSegments(path: string): string {
  const root = path.startsWith('/') ? '/' : '';
  const segments = path.slice(root.length).split('/');
  const kept: string[] = [];
  for (const [position, segment] of segments.entries()) {
    if (segment === '..') {
      kept.pop();
    }
    if (segment !== '.' && segment !== '..') {
      kept.push(segment);
    } else if (position === segments.length - 1) {
      kept.push('');
    }
  }
  return root + kept.join('/');
}

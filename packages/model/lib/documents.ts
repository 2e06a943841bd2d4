import type * as RDF from '@rdfjs/types';
import type { HttpHeaders } from './http';
import { withLegalCharacters } from './iris';

/** A URL that the walk knows of. There is one such object per URL and query, so it can be a key. */
export interface ILink {
  /** Counts up from 0 in the order of discovery. */
  readonly id: number;
  /** Normalized, and without fragment. */
  readonly url: string;
  /** The fewest links from a seed to here. A redirect adds none. */
  readonly depth: number;
  /** A link is `skipped` when it leads to a binary file. */
  readonly state: 'found' | 'queued' | 'open' | 'fetched' | 'redirected' | 'skipped' | 'failed';
  /** Where its look-up redirected to. */
  readonly redirect?: ILink;
}

export interface IDocument {
  /** The id of the link that gave this document. */
  readonly id: number;
  /** The URL after redirects. */
  readonly url: string;
  /** False for a seed that is a store, an endpoint or a string, and thus has no graph named after it. */
  readonly named: boolean;
  readonly quads: readonly RDF.Quad[];
  readonly headers: HttpHeaders;
  /** Set for a page of a source that has a dataset of its own. See `IPageContent`. */
  readonly graphs?: readonly RDF.Term[];
  /** It came from a private address or from the user, so its links may lead to private addresses. */
  readonly private?: boolean;
}

export function isHttpIri(iri: string): boolean {
  return /^https?:\/\//iu.test(iri);
}

export function withoutFragment(iri: string): string {
  const hash = iri.indexOf('#');
  return hash < 0 ? iri : iri.slice(0, hash);
}

/** Most URLs are such that `new URL` would give them back as they are: a plain host name, and a plain path without dot segments. */
const NORMAL = /^https?:\/\/(?:(?!xn--)[a-z\d-]+\.)*(?!xn--)[a-z][a-z\d-]*(?:\/(?!\.|%2[eE])[\w!$&(-.:;=@~%]*)+$/u;

/** The URL to look up for an IRI, without any `user:password@`, or nothing if HTTP cannot be asked about it. */
export function documentUrl(iri: string): string | undefined {
  if (!isHttpIri(iri)) {
    return undefined;
  }
  const written = withoutFragment(iri);
  if (written.length < 1000 && NORMAL.test(written)) {
    return detached(written);
  }
  try {
    const url = new URL(written);
    if (iri.includes('@')) {
      url.username = url.password = '';
    }
    // The URL is also the document's base and the name of its graph, so it has to be a legal IRI.
    return withLegalCharacters(url.href);
  } catch {
    return undefined;
  }
}

/** A copy of a string. V8 keeps a whole document alive for as long as a substring of its text lives. */
export function detached(text: string): string {
  // It makes no substring shorter than this, and `join` makes a string in one piece.
  return text.length < 13 ? text : [text[0], text.slice(1)].join('');
}

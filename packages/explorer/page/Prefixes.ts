import { WELL_KNOWN_PREFIXES } from '@mapless/model/internal/prefixes';

/** A declaration, or a comment, IRI or string in which the word PREFIX means nothing. */
const TOKENS = /\bPREFIX\s*([^\s:<]*):\s*<([^\s<>]*)>|#.*|<[^\s<>]*>|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/giu;
/** The local names that need no escape. */
const LOCAL_NAME = /^(?:[\p{L}\d_](?:[\p{L}\d_.-]*[\p{L}\d_-])?)?$/u;

/** The prefixes that a query can use: those that it declares, and then the well-known ones. */
export class Prefixes {
  public readonly namespaces = new Map<string, string>();

  public constructor(query: string) {
    for (const [, prefix, namespace] of query.matchAll(TOKENS)) {
      if (prefix !== undefined) {
        this.namespaces.set(prefix, namespace);
      }
    }
    for (const [prefix, namespace] of WELL_KNOWN_PREFIXES) {
      this.namespaces.set(prefix, this.namespaces.get(prefix) ?? namespace);
    }
  }

  /** The prefixed name of an IRI, if it has one. */
  public nameOf(iri: string): string | undefined {
    for (const [prefix, namespace] of this.namespaces) {
      if (iri.startsWith(namespace) && LOCAL_NAME.test(iri.slice(namespace.length))) {
        return `${prefix}:${iri.slice(namespace.length)}`;
      }
    }
    return undefined;
  }
}

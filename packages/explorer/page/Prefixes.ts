import { WELL_KNOWN_PREFIXES } from '@mapless/model/internal/prefixes';

/** A declaration, or a comment, IRI or string in which the words PREFIX and BASE mean nothing. */
const TOKENS =
  /\b(?:PREFIX\s*([^\s:<]*):|(?<![?$:])BASE)\s*<([^\s<>]*)>|#.*|<[^\s<>]*>|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/giu;
/** The local names that need no escape. */
const LOCAL_NAME = /^(?:[\p{L}\d_](?:[\p{L}\d_.-]*[\p{L}\d_-])?)?$/u;

/** The prefixes that a query can use: those that it declares, and then the well-known ones. */
export class Prefixes {
  public readonly namespaces = new Map<string, string>();
  /** The query's `BASE`, if it declares one. */
  public readonly base?: string;

  public constructor(query: string) {
    for (const [, prefix, written] of query.matchAll(TOKENS)) {
      const isRelative = written !== undefined && !URL.canParse(written) && URL.canParse(written, this.base);
      const iri: string | undefined = isRelative ? new URL(written, this.base).href : written;
      if (prefix === undefined) {
        this.base = iri ?? this.base;
      } else {
        this.namespaces.set(prefix, iri);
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

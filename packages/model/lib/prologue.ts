import { resolveIri } from './iris';
import { WELL_KNOWN_PREFIXES } from './prefixes';

export interface IPrologue {
  prefixes: ReadonlyMap<string, string>;
  base: string | undefined;
}

const GAP = String.raw`(?:\s|#[^\r\n]*(?:[\r\n]|$))*`;
/** One declaration. The groups are the name of a prefix, and the IRI of a prefix or a base. */
const DECLARATION = new RegExp(
  String.raw`${GAP}(?:VERSION${GAP}["'][^"']*["']|(?:PREFIX${GAP}([^\s:#]*):|BASE)${GAP}<([^<>\s]*)>)`,
  'giuy',
);

/** What the start of a query declares. The algebra has no place for it. */
export function prologueOf(query: string, givenBase?: string): IPrologue {
  const prefixes = new Map<string, string>();
  let base = givenBase;
  for (const [, prefix, reference] of query.matchAll(DECLARATION)) {
    const iri = reference === undefined ? undefined : resolveIri(reference, base);
    if (iri !== undefined && prefix !== undefined) {
      prefixes.set(prefix, iri);
    } else {
      base = iri ?? base;
    }
  }
  return { prefixes, base };
}

/** An IRI, a string, a comment or a variable; or else a word, with its colon if it is a prefix. */
const TOKEN = /<[^<>\s]*>|("{3}|'{3}|["'])(?:\\.|[^\\])*?\1|#[^\r\n]*|[?$]\w+|(\p{L}[\p{L}\p{N}_.-]*)(:)?/gsu;

/** The prefixes that a query declares, and the well-known ones that it uses without a declaration. */
export function prefixesOf(query: string, base?: string): Map<string, string> {
  const prefixes = new Map(prologueOf(query, base).prefixes);
  for (const [, , name, colon] of query.matchAll(TOKEN)) {
    if (colon && !prefixes.has(name) && WELL_KNOWN_PREFIXES.has(name)) {
      prefixes.set(name, WELL_KNOWN_PREFIXES.get(name)!);
    }
  }
  return prefixes;
}

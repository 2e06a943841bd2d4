import { resolveIri } from './iris';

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

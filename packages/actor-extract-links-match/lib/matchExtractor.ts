import { tripleByTriple } from '@mapless/hypermedia';
import type { Follow, IDocument, ILinkExtractor, IPattern } from '@mapless/model';
import { PatternIndex } from '@mapless/model';

/** With all three positions, this is the reachability of Hartig 2011, Definition 1. */
export function matchExtractor(
  patterns: readonly IPattern[],
  positions: readonly ('subject' | 'predicate' | 'object')[],
): ILinkExtractor {
  const index = new PatternIndex(patterns);
  const predicates = patterns.map(pattern => pattern.predicate).filter(term => term.termType === 'NamedNode');
  function extract(document: IDocument, follow: Follow): void {
    for (const triple of document.quads) {
      if (index.matchesAny(triple)) {
        for (const position of positions) {
          const term = triple[position];
          if (term.termType === 'NamedNode') {
            follow(term.value, triple);
          }
        }
      }
    }
  }
  return {
    onDemand: true,
    seeds: positions.includes('predicate') ? predicates.map(term => term.value) : [],
    ...tripleByTriple(extract, triple => index.matchesAny(triple)),
  };
}

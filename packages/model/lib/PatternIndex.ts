import type * as RDF from '@rdfjs/types';
import type { IPattern } from './patterns';
import { matches } from './patterns';

/** Finds the patterns that a triple matches. Most triples match none, and cost one look in a map. */
export class PatternIndex<P extends IPattern = IPattern> {
  private readonly byPredicate = new Map<string, P[]>();
  private readonly anyPredicate: P[];

  public constructor(patterns: readonly P[]) {
    this.anyPredicate = patterns.filter(({ predicate }) => predicate.termType === 'Variable');
    for (const pattern of patterns) {
      const { termType, value } = pattern.predicate;
      if (termType !== 'Variable') {
        this.byPredicate.set(value, [...(this.byPredicate.get(value) ?? this.anyPredicate), pattern]);
      }
    }
  }

  /** The patterns that the triple's predicate leaves in question. */
  public candidates(triple: RDF.BaseQuad): readonly P[] {
    return this.byPredicate.get(triple.predicate.value) ?? this.anyPredicate;
  }

  public matchesAny(triple: RDF.BaseQuad): boolean {
    for (const pattern of this.candidates(triple)) {
      if (matches(pattern, triple)) {
        return true;
      }
    }
    return false;
  }
}

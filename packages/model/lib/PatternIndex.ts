import type * as RDF from '@rdfjs/types';
import type { IPattern } from './patterns';
import { matches } from './patterns';

/** With more patterns than this, those without variables are found by all their terms. `DELETE DATA` can have thousands. */
const FEW_PATTERNS = 64;

/** Finds the patterns that a triple matches. Most triples match none, and cost one look in a map. */
export class PatternIndex<P extends IPattern = IPattern> {
  private readonly byPredicate = new Map<string, P[]>();
  private readonly byAllTerms = new Map<string, P[]>();
  private readonly anyPredicate: P[];

  public constructor(patterns: readonly P[]) {
    this.anyPredicate = patterns.filter(({ predicate }) => predicate.termType === 'Variable');
    for (const pattern of patterns) {
      const { termType, value } = pattern.predicate;
      if (patterns.length > FEW_PATTERNS && isGround(pattern)) {
        this.byAllTerms.set(keyOf(pattern), [...(this.byAllTerms.get(keyOf(pattern)) ?? []), pattern]);
      } else if (termType !== 'Variable') {
        const list = this.byPredicate.get(value) ?? [...this.anyPredicate];
        this.byPredicate.set(value, list);
        list.push(pattern);
      }
    }
  }

  /** The patterns that the triple may match. Each has its predicate, or a variable in that place. */
  public candidates(triple: RDF.BaseQuad): readonly P[] {
    const open = this.byPredicate.get(triple.predicate.value) ?? this.anyPredicate;
    const ground = this.byAllTerms.size > 0 && this.byAllTerms.get(keyOf(triple));
    return ground ? [...open, ...ground] : open;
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

function isGround({ subject, predicate, object }: IPattern): boolean {
  return [subject, predicate, object].every(({ termType }) => termType === 'NamedNode' || termType === 'Literal');
}

function keyOf({ subject, predicate, object }: IPattern): string {
  return `${predicate.value} ${subject.value} ${object.value}`;
}

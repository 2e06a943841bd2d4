import { isBuiltIn } from './vocabulary';

/** The predicates and classes to look up: those that are used, and those that axioms lead to from them. */
export class TermsInUse {
  private readonly used = new Set<string>();
  private readonly targets = new Map<string, string[]>();

  public constructor(private readonly lookUp: (iri: string) => void) {}

  /** A term is a link of each document that uses it, since its depth and its right to a private address go by that. */
  public use(start: string): void {
    const terms = [start];
    for (const term of terms) {
      if (!isBuiltIn(term)) {
        this.lookUp(term);
      }
      if (!this.used.has(term)) {
        this.used.add(term);
        this.targets.get(term)?.forEach(target => terms.push(target));
      }
    }
  }

  public lead(term: string, target: string): void {
    if (this.used.has(term)) {
      this.use(target);
    } else {
      this.targets.set(term, [...(this.targets.get(term) ?? []), target]);
    }
  }
}

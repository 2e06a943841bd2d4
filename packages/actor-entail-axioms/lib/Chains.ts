/** Finds the predicates whose triples can follow from a chain: the transitive ones, and those that axioms lead to. */
export class Chains {
  private readonly chained = new Set<string>();
  private readonly targets = new Map<string, string[]>();

  public constructor(private readonly onChained: (predicate: string) => void) {}

  public addTransitive(start: string): void {
    const predicates = [start];
    for (const predicate of predicates) {
      if (!this.chained.has(predicate)) {
        this.chained.add(predicate);
        this.onChained(predicate);
        this.targets.get(predicate)?.forEach(target => predicates.push(target));
      }
    }
  }

  /** A triple with one predicate gives a triple with another. */
  public lead(predicate: string, target: string): void {
    if (this.chained.has(predicate)) {
      this.addTransitive(target);
    } else if (!this.targets.get(predicate)?.push(target)) {
      this.targets.set(predicate, [target]);
    }
  }
}

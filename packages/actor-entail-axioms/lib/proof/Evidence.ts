import type { IPattern } from '@mapless/model';
import { formatTerm } from '@mapless/model';
import type * as RDF from '@rdfjs/types';

/** From subjects to objects, or back. */
export type Direction = 'functional' | 'inverseFunctional';

interface IWay {
  /** Whether an axiom allows each key only one value. */
  single: boolean;
  readonly values: Map<string, Set<string>>;
}

/** The triples of the query's predicates, and which of those are keys. Terms are in SPARQL syntax. */
export class Evidence {
  /** Counts what was learnt. */
  public version = 0;
  private readonly ways = new Map<string, Record<Direction, IWay>>();

  public constructor(
    patterns: readonly IPattern[],
    private readonly onViolation: (violation: string) => void,
  ) {
    const way = (): IWay => ({ single: false, values: new Map() });
    for (const { predicate } of patterns.filter(pattern => pattern.predicate.termType === 'NamedNode')) {
      this.ways.set(predicate.value, { functional: way(), inverseFunctional: way() });
    }
  }

  public add({ subject, predicate, object }: RDF.Quad): void {
    if (this.ways.has(predicate.value)) {
      const [from, to] = [formatTerm(subject), formatTerm(object)];
      this.note(predicate.value, 'functional', from, to);
      this.note(predicate.value, 'inverseFunctional', to, from);
    }
  }

  public declare(predicate: string, direction: Direction): void {
    const way = this.ways.get(predicate)?.[direction];
    if (way && !way.single) {
      way.single = true;
      this.version++;
      way.values.forEach((values, key) => this.check(predicate, direction, key, values));
    }
  }

  public has(subject: string, predicate: string, object: string): boolean {
    return this.ways.get(predicate)?.functional.values.get(subject)?.has(object) ?? false;
  }

  /** The one value that a key can have, if it is known. */
  public valueFor(key: string | undefined, predicate: string, direction: Direction): string | undefined {
    const way = this.ways.get(predicate)?.[direction];
    return way?.single && key !== undefined ? way.values.get(key)?.values().next().value : undefined;
  }

  private note(predicate: string, direction: Direction, key: string, value: string): void {
    const way = this.ways.get(predicate)![direction];
    const values = way.values.get(key) ?? new Set();
    way.values.set(key, values.add(value));
    this.version++;
    if (way.single) {
      this.check(predicate, direction, key, values);
    }
  }

  private check(predicate: string, direction: Direction, key: string, values: ReadonlySet<string>): void {
    if (values.size > 1) {
      const [first, second] = values;
      this.onViolation(
        direction === 'functional'
          ? `<${predicate}> is functional, but ${key} has both ${first} and ${second}`
          : `<${predicate}> is inverse functional, but both ${first} and ${second} have ${key}`,
      );
    }
  }
}

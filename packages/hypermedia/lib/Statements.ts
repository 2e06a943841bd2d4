import type * as RDF from '@rdfjs/types';

/** The triples of one document, by subject. */
export class Statements {
  private readonly bySubject = new Map<string, RDF.Quad[]>();

  /** A text that tells the IRIs and blank nodes of one document apart. */
  public static keyOf({ termType, value }: RDF.Term): string {
    return termType === 'NamedNode' ? value : `_:${value}`;
  }

  public constructor(quads: readonly RDF.Quad[]) {
    for (const quad of quads) {
      const key = Statements.keyOf(quad.subject);
      const known = this.bySubject.get(key);
      if (known) {
        known.push(quad);
      } else {
        this.bySubject.set(key, [quad]);
      }
    }
  }

  public about(subject: RDF.Term): readonly RDF.Quad[] {
    return this.bySubject.get(Statements.keyOf(subject)) ?? [];
  }

  public objects(subject: RDF.Term, predicate: string): RDF.Term[] {
    return this.about(subject)
      .filter(quad => quad.predicate.value === predicate)
      .map(quad => quad.object);
  }
}

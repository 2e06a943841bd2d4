import type * as RDF from '@rdfjs/types';

/** The triples of one document, by subject. */
export class Statements {
  private readonly bySubject = new Map<string, RDF.Quad[]>();

  public constructor(quads: readonly RDF.Quad[]) {
    for (const quad of quads) {
      const key = keyOf(quad.subject);
      const known = this.bySubject.get(key);
      if (known) {
        known.push(quad);
      } else {
        this.bySubject.set(key, [quad]);
      }
    }
  }

  public about(subject: RDF.Term): readonly RDF.Quad[] {
    return this.bySubject.get(keyOf(subject)) ?? [];
  }

  public objects(subject: RDF.Term, predicate: string): RDF.Term[] {
    return this.about(subject)
      .filter(quad => quad.predicate.value === predicate)
      .map(quad => quad.object);
  }
}

/** Tells the IRIs and blank nodes of one document apart. */
export function keyOf({ termType, value }: RDF.Term): string {
  return termType === 'NamedNode' ? value : `_:${value}`;
}

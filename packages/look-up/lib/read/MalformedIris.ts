import type * as RDF from '@rdfjs/types';

/** What no IRI may hold, by the grammar of Turtle. */
export const ILLEGAL_IN_IRI = /[\0- <>"{}|^`\\]/u;

/** Stands in for a malformed IRI. It keeps its scheme as a prefix or a base too. */
export const STAND_IN = 'mapless-malformed://iri/';

/** The malformed IRIs of one document. Each costs the triples that hold it, and nothing else. */
export class MalformedIris {
  private count = 0;
  private first = '';

  /** Gives the IRI to parse in its place. */
  public add(iri: string, line: () => number): string {
    if (this.count++ === 0) {
      this.first = `Malformed IRI ${JSON.stringify(iri.slice(0, 120))} on line ${line()}`;
    }
    return STAND_IN;
  }

  public spoil(term: RDF.Term): boolean {
    if (this.count === 0) {
      return false;
    }
    if (term.termType === 'Quad') {
      return [term.subject, term.predicate, term.object, term.graph].some(part => this.spoil(part));
    }
    return (term.termType === 'Literal' ? term.datatype : term).value.startsWith('mapless-malformed:');
  }

  public throwIfAny(): void {
    if (this.count > 0) {
      const others = this.count > 1 ? `, and ${this.count - 1} more; their` : '; its';
      throw new Error(`${this.first}${others} triples are left out`);
    }
  }
}

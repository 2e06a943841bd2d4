import type * as RDF from '@rdfjs/types';
import { Store } from 'n3';

export const RDF_NS = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';

/** Navigates the RDF of a manifest or a result set. A `null` subject stands for any. */
export class Graph {
  private readonly store: Store;

  public constructor(quads: RDF.Quad[]) {
    this.store = new Store(quads);
  }

  public all(subject: RDF.Term | null, predicate: string): RDF.Term[] {
    return this.store.getObjects(subject, predicate, null);
  }

  public one(subject: RDF.Term | null, predicate: string): RDF.Term | undefined {
    return this.all(subject, predicate)[0];
  }

  /** The members of the RDF lists that a predicate points to. */
  public members(predicate: string): RDF.Term[] {
    const unroll = (node: RDF.Term): RDF.Term[] => [
      ...this.all(node, `${RDF_NS}first`),
      ...this.all(node, `${RDF_NS}rest`).flatMap(unroll),
    ];
    return this.all(null, predicate).flatMap(unroll);
  }
}

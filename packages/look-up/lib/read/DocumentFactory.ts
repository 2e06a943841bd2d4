import { DataFactory } from 'rdf-data-factory';
import type { BlankNode } from 'rdf-data-factory';

/** Makes the terms of one document. Its blank nodes are its own, whatever it calls them. */
export class DocumentFactory extends DataFactory {
  private labelled?: Map<string, BlankNode>;

  /** @param scope Unique within the query. */
  public constructor(scope: string) {
    super({ blankNodePrefix: `${scope}_` });
  }

  public override blankNode(label?: string): BlankNode {
    if (!label) {
      return super.blankNode();
    }
    this.labelled ??= new Map();
    if (!this.labelled.has(label)) {
      this.labelled.set(label, super.blankNode());
    }
    return this.labelled.get(label)!;
  }
}

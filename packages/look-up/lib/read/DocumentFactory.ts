import { detached } from '@mapless/model';
import { BlankNode, DataFactory } from 'rdf-data-factory';

/** Makes the terms of one document. Its blank nodes are its own, whatever it calls them. */
export class DocumentFactory extends DataFactory {
  private labelled?: Map<string, BlankNode>;
  private remembers = true;

  /** @param scope Unique within the query. */
  public constructor(private readonly scope: string) {
    super({ blankNodePrefix: `${scope}_` });
  }

  /** Makes a node's name of its label from now on, which takes no memory and gives longer names. */
  public forgetLabels(): void {
    this.remembers = false;
  }

  public override blankNode(label?: string): BlankNode {
    if (!label) {
      return super.blankNode();
    }
    if (!this.remembers) {
      const plain = label.replaceAll(/[^A-Za-z\d]/gu, sign => `_${sign.codePointAt(0)!.toString(36)}_`);
      return new BlankNode(detached(`${this.scope}_x${plain}`));
    }
    this.labelled ??= new Map();
    if (!this.labelled.has(label)) {
      this.labelled.set(label, super.blankNode());
    }
    return this.labelled.get(label)!;
  }
}

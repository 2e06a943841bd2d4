import type { Expression } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'rdf-data-factory';

export const DF = new DataFactory<RDF.BaseQuad>();

/** From the name of a variable as it is written to the one that it has in the blocks. */
export type Naming = (name: string) => string;

/** Makes names that no query can have. */
export class Names {
  private count = 0;

  public fresh(name: string): string {
    return `${name}\0${this.count++}`;
  }

  /**
   * The naming of an inner scope.
   * @param local Gets the inner name for each outer one that is not shared.
   */
  public inside(outer: Naming, isShared: (name: string) => boolean, local = new Map<string, string>()): Naming {
    return written => {
      const name = outer(written);
      return isShared(name) ? name : (local.get(name) ?? local.set(name, this.fresh(name)).get(name)!);
    };
  }
}

/** A text with the names as the user wrote them. */
export function asWritten(text: string): string {
  return text.replaceAll(/\0\d+/gu, '');
}

export function renamedTerm(term: RDF.Term, name: Naming): RDF.Term {
  if (term.termType === 'Quad') {
    const [subject, predicate, object] = [term.subject, term.predicate, term.object];
    return DF.quad(renamedTerm(subject, name), renamedTerm(predicate, name), renamedTerm(object, name));
  }
  return term.termType === 'Variable' ? DF.variable(name(term.value)) : term;
}

export function renamedTree(tree: Expression, name: Naming): Expression {
  if ('args' in tree) {
    return { ...tree, args: tree.args.map(arg => renamedTree(arg, name)) };
  }
  return tree.type === 'variable' ? variable(name(tree.name)) : tree;
}

export function variable(name: string): Expression {
  return { type: 'variable', name };
}

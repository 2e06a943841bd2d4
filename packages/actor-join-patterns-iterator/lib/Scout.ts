import type { IJoinInput, ILookUps } from '@mapless/evaluation';
import type { IDocument, IPattern } from '@mapless/model';
import { solutionOf } from '@mapless/model';
import type * as RDF from '@rdfjs/types';

export type Bindings = (variable: string) => RDF.Term | undefined;

export function substituted({ subject, predicate, object, except }: IPattern, bindings: Bindings): IPattern {
  const bound = (term: RDF.Term): RDF.Term => (term.termType === 'Variable' && bindings(term.value)) || term;
  return { subject: bound(subject), predicate: bound(predicate), object: bound(object), except };
}

export function irisOf({ subject, predicate, object }: IPattern): string[] {
  return [subject, predicate, object].filter(term => term.termType === 'NamedNode').map(term => term.value);
}

/**
 * Runs ahead of the pipeline and fetches the documents that it is certain to ask for. A solution that waits for its
 * turn will have its IRIs looked up, and whatever matches in those documents will be a solution of the next iterator.
 */
export class Scout {
  public constructor(
    private readonly inputs: readonly IJoinInput[],
    private readonly lookUps: ILookUps,
  ) {}

  /** Fetches what the iterator at a position will need for this solution. */
  public prefetch(position: number, bindings: Bindings): void {
    const { pattern, path } = this.inputs[position] ?? {};
    if (pattern) {
      const wanted = substituted(pattern, bindings);
      for (const iri of irisOf(wanted)) {
        this.lookUps.prefetch(iri, document => path ?? this.peek(document, wanted, position, bindings));
      }
    }
  }

  private peek({ quads }: IDocument, wanted: IPattern, position: number, bindings: Bindings): void {
    for (const triple of quads) {
      const found = solutionOf(wanted, triple);
      if (found) {
        this.prefetch(position + 1, name => found.get(name) ?? bindings(name));
      }
    }
  }
}

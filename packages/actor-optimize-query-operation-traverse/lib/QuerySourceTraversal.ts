import type { Bindings, BindingsStream, FragmentSelectorShape, IQuerySource, MetadataBindings } from '@comunica/types';
import { MetadataValidationState } from '@comunica/utils-metadata';
import type { IExplanation, Run } from '@mapless/traversal/internal';
import { formatExplanation } from '@mapless/traversal/internal';
import type * as RDF from '@rdfjs/types';

/** The traversal of one query. It answers the one operation that it was made for. */
export class QuerySourceTraversal implements IQuerySource {
  public readonly referenceValue = 'urn:mapless:traversal';

  public constructor(
    private readonly run: Run<Bindings>,
    private readonly variables: RDF.Variable[],
  ) {}

  public async getFilterFactor(): Promise<number> {
    return 1;
  }

  public async getSelectorShape(): Promise<FragmentSelectorShape> {
    return { type: 'operation', operation: { operationType: 'wildcard' } };
  }

  public queryBindings(): BindingsStream {
    const { run } = this;
    run.setProperty<MetadataBindings>('metadata', {
      state: new MetadataValidationState(),
      cardinality: { type: 'estimate', value: Infinity },
      variables: this.variables.map((variable, position) => ({ variable, canBeUndef: !run.certain[position] })),
    });
    return run;
  }

  public queryQuads(): never {
    return this.refuse();
  }

  public queryBoolean(): never {
    return this.refuse();
  }

  public queryVoid(): never {
    return this.refuse();
  }

  public explain(form: 'text' | 'json'): IExplanation | string {
    const explanation = this.run.explain();
    return form === 'text' ? formatExplanation(explanation) : explanation;
  }

  public toString(): string {
    return 'QuerySourceTraversal';
  }

  /** Explanations of the algebra are written as JSON, and a run is full of cycles. */
  public toJSON(): string {
    return this.toString();
  }

  private refuse(): never {
    throw new Error("A traversal gives solutions only. The query form is for Comunica's operators to apply.");
  }
}

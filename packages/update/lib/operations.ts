import type { Algebra } from '@comunica/utils-algebra';
import { UsageError } from '@mapless/model';
import type * as RDF from '@rdfjs/types';

/** `INSERT` or `DELETE` in any form. The parser adds the base, which `IRI()` needs. */
export type TriplesOperation = Omit<Algebra.DeleteInsert, 'type'> & { type: 'deleteinsert'; baseIRI?: string };

export interface IGraphOperation {
  type: 'create' | 'clear' | 'drop';
  source: RDF.NamedNode;
  silent?: boolean;
}

export type UpdateOperation = TriplesOperation | IGraphOperation;

const UPDATE_TYPES = /^(?:deleteinsert|compositeupdate|load|clear|create|drop|add|move|copy)$/u;

/** The operations of an update, or nothing for a query. Throws for one that Mapless does not carry out. */
export function operationsOf(parsed: Algebra.Operation): UpdateOperation[] | undefined {
  if (!UPDATE_TYPES.test(parsed.type)) {
    return undefined;
  }
  const operations: Algebra.Operation[] = (parsed as Algebra.CompositeUpdate).updates ?? [parsed];
  for (const operation of operations) {
    const keyword = operation.type.toUpperCase();
    const { source } = operation as Algebra.Drop;
    if (!['deleteinsert', 'create', 'clear', 'drop'].includes(operation.type)) {
      throw new UsageError(`Mapless carries out INSERT, DELETE, CREATE, CLEAR and DROP, but not ${keyword}.`);
    }
    if (typeof source === 'string') {
      throw new UsageError(
        `Mapless carries out ${keyword} GRAPH <URL> for one document, but not ${keyword} ${source}.`,
      );
    }
  }
  return operations as UpdateOperation[];
}

/** The patterns of an operation's `DELETE` and `INSERT`. */
export function templatesOf(operation: UpdateOperation): Algebra.Pattern[] {
  return operation.type === 'deleteinsert' ? [...(operation.delete ?? []), ...(operation.insert ?? [])] : [];
}

// In somebody else's engine, the traversal takes only the queries that ask for it, and hides them from the optimizers.
import type { IActionOptimizeQueryOperation } from '@comunica/bus-optimize-query-operation';
import { KeysInitQuery } from '@comunica/context-entries';
import type { FragmentSelectorShape, IActionContext, QuerySourceUnidentified } from '@comunica/types';
import type { Algebra } from '@comunica/utils-algebra';
import { QuerySourceTraversal } from './QuerySourceTraversal';

/** An operation that no optimizer knows, and so none rewrites. */
export const OPAQUE: Algebra.Operation = { type: 'traversal' };

/** Accepts nothing but its own operation, or Comunica would hand it the query form as well. */
export class QuerySourceGuest extends QuerySourceTraversal {
  public override async getSelectorShape(): Promise<FragmentSelectorShape> {
    return { type: 'operation', operation: { operationType: 'type', type: OPAQUE.type as Algebra.Types } };
  }
}

export function asksForTraversal(context: IActionContext): boolean {
  return sourcesOf(context).some(isTraversed);
}

/** The query as it was before the host's optimizers, and a context in which those that follow find no source. */
export function takenOver({ context }: IActionOptimizeQueryOperation): IActionOptimizeQueryOperation {
  return {
    operation: context.getSafe(KeysInitQuery.query),
    context: context.delete(KeysInitQuery.querySourcesUnidentified),
  };
}

function sourcesOf(context: IActionContext): QuerySourceUnidentified[] {
  return [context.get(KeysInitQuery.querySourcesUnidentified) ?? []].flat();
}

function isTraversed(source: QuerySourceUnidentified): boolean {
  return (source as { type?: string } | undefined)?.type === 'traverse';
}

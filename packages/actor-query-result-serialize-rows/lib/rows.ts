import type { ActorQueryResultSerializeFixedMediaTypes as Serializer } from '@comunica/bus-query-result-serialize';
import type { IQueryOperationResultBindings } from '@comunica/types';
import type { ILayout } from '@mapless/row-text';
import { textOfRows } from '@mapless/row-text';
import type * as RDF from '@rdfjs/types';

export type Layout = (names: string[]) => ILayout<RDF.Bindings>;

/** Writes rows, and leaves other results to Comunica's actor. For a subclass of that, Components.js would lose the bus. */
export function inPlaceOf(plain: Serializer, layout: Layout): Serializer['runHandle'] {
  return async (action, mediaType, context) => {
    if (action.type !== 'bindings') {
      return plain.runHandle(action, mediaType, context);
    }
    const result = action as unknown as IQueryOperationResultBindings;
    const names = (await result.metadata()).variables.map(({ variable }) => variable.value);
    return { data: textOfRows(result.bindingsStream, layout(names)) };
  };
}

import type { IActorQueryResultSerializeRdfArgs } from '@comunica/actor-query-result-serialize-rdf';
import { ActorQueryResultSerializeRdf } from '@comunica/actor-query-result-serialize-rdf';
import type { IActionSparqlSerialize, IActorQueryResultSerializeOutput } from '@comunica/bus-query-result-serialize';
import { KeysInitQuery, KeysRdfSerialize } from '@comunica/context-entries';
import type { IActionContext, IQueryOperationResultQuads } from '@comunica/types';
import { prefixesOf } from '@mapless/model';

const MEDIA_TYPES = ['text/turtle', 'application/trig'];

export class ActorQueryResultSerializeTurtle extends ActorQueryResultSerializeRdf {
  public constructor(args: IActorQueryResultSerializeRdfArgs) {
    super(args);
  }

  public override async runHandle(
    action: IActionSparqlSerialize,
    mediaType: string,
    context: IActionContext,
  ): Promise<IActorQueryResultSerializeOutput> {
    const prefixes =
      context.get(KeysRdfSerialize.rdfSerializationPrefixes) ??
      Object.fromEntries(prefixesOf(context.get(KeysInitQuery.queryString) ?? '', context.get(KeysInitQuery.baseIRI)));
    if (!MEDIA_TYPES.includes(mediaType) || Object.keys(prefixes).length === 0) {
      return super.runHandle(action, mediaType, context);
    }
    const { quadStream } = action as unknown as IQueryOperationResultQuads;
    return { data: (await import('./turtleOf')).turtleOf(quadStream, mediaType, prefixes) };
  }
}

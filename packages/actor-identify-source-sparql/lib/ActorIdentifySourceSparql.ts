import type { IActionIdentifySource, IActorIdentifySourceOutput } from '@mapless/bus-identify-source';
import { ActorIdentifySource } from '@mapless/bus-identify-source';
import { endpointSources } from '@mapless/sparql-client';

/** An endpoint is asked about the patterns of the query, through the client that `SERVICE` uses too. */
export class ActorIdentifySourceSparql extends ActorIdentifySource {
  public async run(action: IActionIdentifySource): Promise<IActorIdentifySourceOutput> {
    return { sourceType: endpointSources(action) };
  }
}

import type { IActorIdentifySourceOutput } from '@mapless/bus-identify-source';
import { ActorIdentifySource } from '@mapless/bus-identify-source';
import type { ISourceType } from '@mapless/model';
import { UsageError } from '@mapless/model';

/** The text is parsed when the walk starts. */
export class ActorIdentifySourceSerialized extends ActorIdentifySource {
  public async run(): Promise<IActorIdentifySourceOutput> {
    const open: ISourceType['open'] = ({ value, mediaType, baseIRI = '' }, agent) => {
      if (typeof value !== 'string' || typeof mediaType !== 'string') {
        throw new UsageError(`A source of the type ${this.strategy} needs its text as value, and a mediaType.`);
      }
      return [{ load: () => agent.readText(value, mediaType, String(baseIRI)) }];
    };
    return { sourceType: { open } };
  }
}

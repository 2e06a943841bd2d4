import type { IActionIdentifySource, IActorIdentifySourceOutput } from '@mapless/bus-identify-source';
import { ActorIdentifySource } from '@mapless/bus-identify-source';
import { LocalFiles } from './LocalFiles';

/** Each file is a document, with its `file:` URL as its base. */
export class ActorIdentifySourceLocal extends ActorIdentifySource {
  public async run({ options, notify }: IActionIdentifySource): Promise<IActorIdentifySourceOutput> {
    return { sourceType: new LocalFiles(options, notify) };
  }
}

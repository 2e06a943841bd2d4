import type { IActorIdentifySourceOutput } from '@mapless/bus-identify-source';
import { ActorIdentifySource } from '@mapless/bus-identify-source';
import { recognizeFragments } from './recognizeFragments';

/** A fragments interface is known by the form on its pages, so its seed is first read as a document. */
export class ActorIdentifySourceFragments extends ActorIdentifySource {
  public async run(): Promise<IActorIdentifySourceOutput> {
    return { sourceType: { recognize: recognizeFragments } };
  }
}

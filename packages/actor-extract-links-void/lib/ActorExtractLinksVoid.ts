import type { IActionExtractLinks, IActorExtractLinksOutput } from '@mapless/bus-extract-links';
import { ActorExtractLinks } from '@mapless/bus-extract-links';

/** Asks publishers for backlinks, through the endpoints and indexes that they name in VoID (Sabri 2015, section 4). */
export class ActorExtractLinksVoid extends ActorExtractLinks {
  public async run({ options, notify }: IActionExtractLinks): Promise<IActorExtractLinksOutput> {
    if (!options.focus) {
      notify(`The link rule ${this.strategy} has no effect without --focus.`);
    }
    return { extractor: (await import('./Publishers')).publishersRule(options) };
  }
}

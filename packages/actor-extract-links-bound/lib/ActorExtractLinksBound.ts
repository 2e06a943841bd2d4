import type { IActionExtractLinks, IActorExtractLinksOutput } from '@mapless/bus-extract-links';
import { ActorExtractLinks } from '@mapless/bus-extract-links';
import { boundExtractor } from './boundExtractor';

export class ActorExtractLinksBound extends ActorExtractLinks {
  public async run({ query }: IActionExtractLinks): Promise<IActorExtractLinksOutput> {
    return { extractor: boundExtractor(query) };
  }
}

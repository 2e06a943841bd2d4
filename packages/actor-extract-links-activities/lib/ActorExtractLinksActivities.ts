import type { IActionExtractLinks, IActorExtractLinksOutput } from '@mapless/bus-extract-links';
import { ActorExtractLinks } from '@mapless/bus-extract-links';

export class ActorExtractLinksActivities extends ActorExtractLinks {
  public async run({ query, options }: IActionExtractLinks): Promise<IActorExtractLinksOutput> {
    const { activitiesExtractor } = await import('./activitiesExtractor');
    return { extractor: activitiesExtractor(options.prune ? query.patterns : undefined) };
  }
}

import type { IActionPrioritizeLinks, IActorPrioritizeLinksOutput } from '@mapless/bus-prioritize-links';
import { ActorPrioritizeLinks } from '@mapless/bus-prioritize-links';
import { GuidedPrioritizer } from './GuidedPrioritizer';

export class ActorPrioritizeLinksGuided extends ActorPrioritizeLinks {
  public async run({
    query,
    options,
    queue,
    linkOf,
    metadata,
  }: IActionPrioritizeLinks): Promise<IActorPrioritizeLinksOutput> {
    return { prioritizer: new GuidedPrioritizer(query, queue, linkOf, metadata, options.follow) };
  }
}

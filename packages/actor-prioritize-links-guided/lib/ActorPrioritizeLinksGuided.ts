import type { IActionPrioritizeLinks, IActorPrioritizeLinksOutput } from '@mapless/bus-prioritize-links';
import { ActorPrioritizeLinks } from '@mapless/bus-prioritize-links';
import { GuidedPrioritizer } from './GuidedPrioritizer';
import { orderMatters } from './orderMatters';

export class ActorPrioritizeLinksGuided extends ActorPrioritizeLinks {
  public async run(action: IActionPrioritizeLinks): Promise<IActorPrioritizeLinksOutput> {
    if (!orderMatters(action.query, action.options)) {
      return { prioritizer: { rank: () => 0 } };
    }
    return { prioritizer: new GuidedPrioritizer(action.query, action, action.metadata, action.options.follow) };
  }
}

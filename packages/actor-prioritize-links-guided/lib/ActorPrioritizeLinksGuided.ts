import type { IActionPrioritizeLinks, IActorPrioritizeLinksOutput } from '@mapless/bus-prioritize-links';
import { ActorPrioritizeLinks } from '@mapless/bus-prioritize-links';
import { GuidedPrioritizer } from './GuidedPrioritizer';

export class ActorPrioritizeLinksGuided extends ActorPrioritizeLinks {
  public async run(action: IActionPrioritizeLinks): Promise<IActorPrioritizeLinksOutput> {
    return { prioritizer: new GuidedPrioritizer(action.query, action, action.metadata, action.options.follow) };
  }
}

import type { IActionPrioritizeLinks, IActorPrioritizeLinksOutput } from '@mapless/bus-prioritize-links';
import { ActorPrioritizeLinks } from '@mapless/bus-prioritize-links';
import { GuidedPrioritizer } from './GuidedPrioritizer';
import { orderMatters } from './orderMatters';

export class ActorPrioritizeLinksGuided extends ActorPrioritizeLinks {
  public async run(action: IActionPrioritizeLinks): Promise<IActorPrioritizeLinksOutput> {
    if (!orderMatters(action.query, action.options)) {
      return { prioritizer: { rank: () => 0 } };
    }
    const { query, metadata, options } = action;
    if (!metadata) {
      return { prioritizer: new GuidedPrioritizer(query, action) };
    }
    const { Forecast } = await import('./forecast/Forecast');
    const followsAll = options.follow.includes('all');
    return {
      prioritizer: new GuidedPrioritizer(
        query,
        action,
        (shape, onChange) => new Forecast(shape, metadata, followsAll, onChange),
      ),
    };
  }
}

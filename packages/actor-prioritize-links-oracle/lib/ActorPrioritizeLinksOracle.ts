import type { IActionPrioritizeLinks, IActorPrioritizeLinksOutput } from '@mapless/bus-prioritize-links';
import { ActorPrioritizeLinks } from '@mapless/bus-prioritize-links';

/** Ranks a link by the final result contribution counter of its document (Hartig and Özsu 2016, section 4.5). */
export class ActorPrioritizeLinksOracle extends ActorPrioritizeLinks {
  public async run({ options }: IActionPrioritizeLinks): Promise<IActorPrioritizeLinksOutput> {
    const { readContributions } = await import('./readContributions');
    const contributions = readContributions(options.oracle);
    return { prioritizer: { rank: link => contributions.get(link.url) ?? 0 } };
  }
}

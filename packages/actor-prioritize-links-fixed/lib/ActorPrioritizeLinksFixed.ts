import type { IActorPrioritizeLinksOutput } from '@mapless/bus-prioritize-links';
import { ActorPrioritizeLinks } from '@mapless/bus-prioritize-links';

/** Equal priorities are first come, first served, which is breadth-first (Hartig and Özsu 2016, section 4). */
export class ActorPrioritizeLinksFixed extends ActorPrioritizeLinks {
  public async run(): Promise<IActorPrioritizeLinksOutput> {
    return { prioritizer: { rank: () => 0 } };
  }
}

import type { IActorJoinPatternsOutput } from '@mapless/bus-join-patterns';
import { ActorJoinPatterns } from '@mapless/bus-join-patterns';
import { separatedJoin } from './separatedJoin';

export class ActorJoinPatternsSeparated extends ActorJoinPatterns {
  public async run(): Promise<IActorJoinPatternsOutput> {
    return { joiner: { defaultPlan: 'adaptive', appliesConditions: true, join: separatedJoin } };
  }
}

import type { IActorJoinPatternsOutput } from '@mapless/bus-join-patterns';
import { ActorJoinPatterns } from '@mapless/bus-join-patterns';
import { symmetricHashJoin } from '@mapless/evaluation';

export class ActorJoinPatternsSymmetricHash extends ActorJoinPatterns {
  public async run(): Promise<IActorJoinPatternsOutput> {
    return {
      joiner: {
        defaultPlan: 'adaptive',
        appliesConditions: true,
        join: task => symmetricHashJoin(task.inputs, task.blank, { ...task, plan: task.plan() }),
      },
    };
  }
}

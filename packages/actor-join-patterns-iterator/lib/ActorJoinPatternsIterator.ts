import type { IActionJoinPatterns, IActorJoinPatternsOutput } from '@mapless/bus-join-patterns';
import { ActorJoinPatterns } from '@mapless/bus-join-patterns';

export class ActorJoinPatternsIterator extends ActorJoinPatterns {
  public async run({ options }: IActionJoinPatterns): Promise<IActorJoinPatternsOutput> {
    const { iteratorPipeline } = await import('./iteratorPipeline');
    return {
      joiner: {
        defaultPlan: 'zero-knowledge',
        looksUp: true,
        awaitsRests: true,
        join: task => iteratorPipeline(task, options.prefetch),
      },
    };
  }
}

import type { IActionPlanPatterns, IActorPlanPatternsOutput } from '@mapless/bus-plan-patterns';
import { ActorPlanPatterns } from '@mapless/bus-plan-patterns';
import { zeroKnowledgePlan } from './zeroKnowledgePlan';

export class ActorPlanPatternsZeroKnowledge extends ActorPlanPatterns {
  public async run({ options }: IActionPlanPatterns): Promise<IActorPlanPatternsOutput> {
    return { planner: { plan: operands => zeroKnowledgePlan(operands, options.vocabularyQuery) } };
  }
}

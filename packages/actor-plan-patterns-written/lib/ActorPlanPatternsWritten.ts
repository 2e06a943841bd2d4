import type { IActorPlanPatternsOutput } from '@mapless/bus-plan-patterns';
import { ActorPlanPatterns } from '@mapless/bus-plan-patterns';

export class ActorPlanPatternsWritten extends ActorPlanPatterns {
  public async run(): Promise<IActorPlanPatternsOutput> {
    return {
      planner: { plan: operands => ({ steps: operands.map((_, operand) => ({ operand, rule: 'as written' })) }) },
    };
  }
}

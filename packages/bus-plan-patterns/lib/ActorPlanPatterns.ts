import type { IActorOutput, Mediate } from '@comunica/core';
import type { IActionStrategy, IActorStrategyArgs } from '@mapless/actor-abstract-strategy';
import { ActorAbstractStrategy } from '@mapless/actor-abstract-strategy';
import type { IPlanner } from '@mapless/model';

/** A planner, chosen with `plan`. */
export abstract class ActorPlanPatterns extends ActorAbstractStrategy<IActionPlanPatterns, IActorPlanPatternsOutput> {
  /**
   * @param args - @defaultNested {<default_bus> a <cc:components/Bus.jsonld#Bus>} bus
   */
  public constructor(args: IActorPlanPatternsArgs) {
    super(args);
  }
}

export type IActionPlanPatterns = IActionStrategy;

export interface IActorPlanPatternsOutput extends IActorOutput {
  planner: IPlanner;
}

export type IActorPlanPatternsArgs = IActorStrategyArgs<IActionPlanPatterns, IActorPlanPatternsOutput>;

export type MediatorPlanPatterns = Mediate<IActionPlanPatterns, IActorPlanPatternsOutput>;

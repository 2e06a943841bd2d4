import type { IActorOutput, Mediate } from '@comunica/core';
import type { IActionStrategy, IActorStrategyArgs } from '@mapless/actor-abstract-strategy';
import { ActorAbstractStrategy } from '@mapless/actor-abstract-strategy';
import type { IMetadata, IPlanner } from '@mapless/model';

/** A planner, chosen with `plan`. */
export abstract class ActorPlanPatterns extends ActorAbstractStrategy<IActionPlanPatterns, IActorPlanPatternsOutput> {
  /**
   * @param args - @defaultNested {<default_bus> a <cc:components/Bus.jsonld#Bus>} bus
   */
  public constructor(args: IActorPlanPatternsArgs) {
    super(args);
  }
}

export interface IActionPlanPatterns extends IActionStrategy {
  /** The metadata cache, if the query has one. It must not change the steps, which the iterator's answer depends on. */
  metadata?: IMetadata;
}

export interface IActorPlanPatternsOutput extends IActorOutput {
  planner: IPlanner;
}

export type IActorPlanPatternsArgs = IActorStrategyArgs<IActionPlanPatterns, IActorPlanPatternsOutput>;

export type MediatorPlanPatterns = Mediate<IActionPlanPatterns, IActorPlanPatternsOutput>;

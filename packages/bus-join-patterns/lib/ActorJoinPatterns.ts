import type { IActorOutput, Mediate } from '@comunica/core';
import type { IActionStrategy, IActorStrategyArgs } from '@mapless/actor-abstract-strategy';
import { ActorAbstractStrategy } from '@mapless/actor-abstract-strategy';
import type { IJoiner } from '@mapless/evaluation';

/** A way to evaluate graph patterns, chosen with `join`. */
export abstract class ActorJoinPatterns extends ActorAbstractStrategy<IActionJoinPatterns, IActorJoinPatternsOutput> {
  /**
   * @param args - @defaultNested {<default_bus> a <cc:components/Bus.jsonld#Bus>} bus
   */
  public constructor(args: IActorJoinPatternsArgs) {
    super(args);
  }
}

export type IActionJoinPatterns = IActionStrategy;

export interface IActorJoinPatternsOutput extends IActorOutput {
  joiner: IJoiner;
}

export type IActorJoinPatternsArgs = IActorStrategyArgs<IActionJoinPatterns, IActorJoinPatternsOutput>;

export type MediatorJoinPatterns = Mediate<IActionJoinPatterns, IActorJoinPatternsOutput>;

import type { IActorOutput, Mediate } from '@comunica/core';
import type { IActionStrategy, IActorStrategyArgs } from '@mapless/actor-abstract-strategy';
import { ActorAbstractStrategy } from '@mapless/actor-abstract-strategy';
import type { IEntailment } from '@mapless/model';

/** An entailment regime, chosen with `entailment`. `none` is asked for only under `stopEarly`. */
export abstract class ActorEntail extends ActorAbstractStrategy<IActionEntail, IActorEntailOutput> {
  /**
   * @param args - @defaultNested {<default_bus> a <cc:components/Bus.jsonld#Bus>} bus
   */
  public constructor(args: IActorEntailArgs) {
    super(args);
  }
}

export type IActionEntail = IActionStrategy;

export interface IActorEntailOutput extends IActorOutput {
  entailment: IEntailment;
}

export type IActorEntailArgs = IActorStrategyArgs<IActionEntail, IActorEntailOutput>;

export type MediatorEntail = Mediate<IActionEntail, IActorEntailOutput>;

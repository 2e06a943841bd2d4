import type { IActorOutput, Mediate } from '@comunica/core';
import type { IActionStrategy, IActorStrategyArgs } from '@mapless/actor-abstract-strategy';
import { ActorAbstractStrategy } from '@mapless/actor-abstract-strategy';
import type { IPattern, ISourceType } from '@mapless/model';

/** A type of source, chosen by a seed such as `sparql@URL`. */
export abstract class ActorIdentifySource extends ActorAbstractStrategy<
  IActionIdentifySource,
  IActorIdentifySourceOutput
> {
  /**
   * @param args - @defaultNested {<default_bus> a <cc:components/Bus.jsonld#Bus>} bus
   */
  public constructor(args: IActorIdentifySourceArgs) {
    super(args);
  }
}

export interface IActionIdentifySource extends IActionStrategy {
  /** The triples that the query can use. Under entailment, an axiom that comes later can make others matter too. */
  patterns: readonly IPattern[];
}

export interface IActorIdentifySourceOutput extends IActorOutput {
  sourceType: ISourceType;
}

export type IActorIdentifySourceArgs = IActorStrategyArgs<IActionIdentifySource, IActorIdentifySourceOutput>;

export type MediatorIdentifySource = Mediate<IActionIdentifySource, IActorIdentifySourceOutput>;

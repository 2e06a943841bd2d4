import type { IActorOutput, Mediate } from '@comunica/core';
import type { IActionStrategy, IActorStrategyArgs } from '@mapless/actor-abstract-strategy';
import { ActorAbstractStrategy } from '@mapless/actor-abstract-strategy';
import type { IMetadata, IPrioritizer, IRankingContext } from '@mapless/model';

/** A link order, chosen with `priority`. */
export abstract class ActorPrioritizeLinks extends ActorAbstractStrategy<
  IActionPrioritizeLinks,
  IActorPrioritizeLinksOutput
> {
  /**
   * @param args - @defaultNested {<default_bus> a <cc:components/Bus.jsonld#Bus>} bus
   */
  public constructor(args: IActorPrioritizeLinksArgs) {
    super(args);
  }
}

export interface IActionPrioritizeLinks extends IActionStrategy, IRankingContext {
  /** The metadata cache, if the query has one. */
  metadata?: IMetadata;
}

export interface IActorPrioritizeLinksOutput extends IActorOutput {
  prioritizer: IPrioritizer;
}

export type IActorPrioritizeLinksArgs = IActorStrategyArgs<IActionPrioritizeLinks, IActorPrioritizeLinksOutput>;

export type MediatorPrioritizeLinks = Mediate<IActionPrioritizeLinks, IActorPrioritizeLinksOutput>;

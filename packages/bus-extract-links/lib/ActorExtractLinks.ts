import type { IActorOutput, Mediate } from '@comunica/core';
import type { IActionStrategy, IActorStrategyArgs } from '@mapless/actor-abstract-strategy';
import { ActorAbstractStrategy } from '@mapless/actor-abstract-strategy';
import type { ILinkExtractor } from '@mapless/model';

/** A link rule, chosen with `follow`. */
export abstract class ActorExtractLinks extends ActorAbstractStrategy<IActionExtractLinks, IActorExtractLinksOutput> {
  /**
   * @param args - @defaultNested {<default_bus> a <cc:components/Bus.jsonld#Bus>} bus
   */
  public constructor(args: IActorExtractLinksArgs) {
    super(args);
  }
}

export type IActionExtractLinks = IActionStrategy;

export interface IActorExtractLinksOutput extends IActorOutput {
  extractor: ILinkExtractor;
}

export type IActorExtractLinksArgs = IActorStrategyArgs<IActionExtractLinks, IActorExtractLinksOutput>;

export type MediatorExtractLinks = Mediate<IActionExtractLinks, IActorExtractLinksOutput>;

import type {
  IActionPrioritizeLinks,
  IActorPrioritizeLinksArgs,
  IActorPrioritizeLinksOutput,
} from '@mapless/bus-prioritize-links';
import { ActorPrioritizeLinks } from '@mapless/bus-prioritize-links';
import { fixedPrioritizer } from './fixedPrioritizer';

export class ActorPrioritizeLinksFixed extends ActorPrioritizeLinks {
  private readonly order: IActorPrioritizeLinksFixedArgs['order'];

  public constructor(args: IActorPrioritizeLinksFixedArgs) {
    super(args);
    this.order = args.order;
  }

  public async run({ options }: IActionPrioritizeLinks): Promise<IActorPrioritizeLinksOutput> {
    return { prioritizer: fixedPrioritizer(this.order, options.randomSeed) };
  }
}

export interface IActorPrioritizeLinksFixedArgs extends IActorPrioritizeLinksArgs {
  /** @default {breadth-first} */
  order: 'breadth-first' | 'depth-first' | 'random';
}

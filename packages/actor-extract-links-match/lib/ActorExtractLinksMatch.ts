import type { IActionExtractLinks, IActorExtractLinksArgs, IActorExtractLinksOutput } from '@mapless/bus-extract-links';
import { ActorExtractLinks } from '@mapless/bus-extract-links';
import { matchExtractor } from './matchExtractor';

export class ActorExtractLinksMatch extends ActorExtractLinks {
  private readonly positions: ('subject' | 'predicate' | 'object')[];

  public constructor(args: IActorExtractLinksMatchArgs) {
    super(args);
    this.positions = args.positions;
  }

  public async run({ query }: IActionExtractLinks): Promise<IActorExtractLinksOutput> {
    return { extractor: matchExtractor(query.patterns, this.positions) };
  }
}

export interface IActorExtractLinksMatchArgs extends IActorExtractLinksArgs {
  /** The positions of a matching triple whose IRIs are followed. */
  positions: ('subject' | 'predicate' | 'object')[];
}

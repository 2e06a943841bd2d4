import type { IActionExtractLinks, IActorExtractLinksOutput } from '@mapless/bus-extract-links';
import { ActorExtractLinks } from '@mapless/bus-extract-links';
import { piecewise } from '@mapless/model';
import { isControl, pagingExtractor } from './pagingExtractor';

export class ActorExtractLinksPaging extends ActorExtractLinks {
  public async run({ query, options }: IActionExtractLinks): Promise<IActorExtractLinksOutput> {
    const { extract } = pagingExtractor(options.prune ? query.operation : undefined);
    return { extractor: piecewise(extract, () => isControl, { pages: extract }) };
  }
}

import type { IActionExtractLinks, IActorExtractLinksOutput } from '@mapless/bus-extract-links';
import { ActorExtractLinks } from '@mapless/bus-extract-links';
import { followMembers } from '@mapless/hypermedia';
import { Pods } from './Pods';
import { followProfile } from './profiles';
import { classesOf, followRegistrations } from './typeIndexes';

export class ActorExtractLinksSolid extends ActorExtractLinks {
  public async run({ query, options }: IActionExtractLinks): Promise<IActorExtractLinksOutput> {
    const classes = options.prune ? classesOf(query.operation) : undefined;
    return {
      extractor: {
        answerer: new Pods(options.prune),
        extract(document, follow) {
          followRegistrations(document, classes, follow);
          followProfile(document, follow);
          followMembers(document, follow);
        },
      },
    };
  }
}

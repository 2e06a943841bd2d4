import type { IActionExtractLinks, IActorExtractLinksOutput } from '@mapless/bus-extract-links';
import { ActorExtractLinks } from '@mapless/bus-extract-links';
import { followMembers, tellsOfMembers } from '@mapless/hypermedia';
import { piecewise } from '@mapless/model';
import { Pods } from './Pods';
import { followProfile } from './profiles';
import { classesOf, followRegistrations } from './typeIndexes';
import { tellsOfPods } from './vocabulary';

export class ActorExtractLinksSolid extends ActorExtractLinks {
  public async run({ query, options }: IActionExtractLinks): Promise<IActorExtractLinksOutput> {
    const classes = options.prune ? classesOf(query.operation) : undefined;
    return {
      extractor: piecewise(
        (document, follow) => {
          followRegistrations(document, classes, follow);
          followProfile(document, follow);
          followMembers(document, follow);
        },
        () => triple => tellsOfPods(triple) || tellsOfMembers(triple),
        new Pods(options.prune),
      ),
    };
  }
}

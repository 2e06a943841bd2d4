import type { IActorExtractLinksArgs, IActorExtractLinksOutput } from '@mapless/bus-extract-links';
import { ActorExtractLinks } from '@mapless/bus-extract-links';
import { headerLinks } from '@mapless/hypermedia';

export class ActorExtractLinksHeaders extends ActorExtractLinks {
  private readonly relations: string[];

  public constructor(args: IActorExtractLinksHeadersArgs) {
    super(args);
    this.relations = args.relations;
  }

  public async run(): Promise<IActorExtractLinksOutput> {
    return {
      extractor: {
        extract: (document, follow) =>
          this.relations.flatMap(relation => headerLinks(document, relation)).forEach(({ uri }) => follow(uri)),
      },
    };
  }
}

export interface IActorExtractLinksHeadersArgs extends IActorExtractLinksArgs {
  /** The relations of the `Link` headers that are followed. */
  relations: string[];
}

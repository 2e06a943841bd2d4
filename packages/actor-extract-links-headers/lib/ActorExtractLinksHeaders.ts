import type { IActionExtractLinks, IActorExtractLinksArgs, IActorExtractLinksOutput } from '@mapless/bus-extract-links';
import { ActorExtractLinks } from '@mapless/bus-extract-links';
import { headerLinks } from '@mapless/hypermedia';
import type { IDocument } from '@mapless/model';
import { piecewise } from '@mapless/model';
import { canAdd } from './auxiliary';
import { headersAnswerer } from './headersAnswerer';

export class ActorExtractLinksHeaders extends ActorExtractLinks {
  private readonly relations: string[];

  public constructor(args: IActorExtractLinksHeadersArgs) {
    super(args);
    this.relations = args.relations;
  }

  public async run({ query, options }: IActionExtractLinks): Promise<IActorExtractLinksOutput> {
    const linksOf = (document: IDocument): string[] =>
      this.relations
        .flatMap(relation => headerLinks(document, relation))
        .map(({ uri }) => uri)
        .filter(uri => !options.prune || canAdd(uri, document, query.patterns));
    return {
      extractor: piecewise(
        (document, follow) => linksOf(document).forEach(uri => follow(uri)),
        () => () => false,
        headersAnswerer(linksOf),
      ),
    };
  }
}

export interface IActorExtractLinksHeadersArgs extends IActorExtractLinksArgs {
  /** The relations of the `Link` headers that are followed. */
  relations: string[];
}

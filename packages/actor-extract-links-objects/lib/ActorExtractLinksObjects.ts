import type { IActionExtractLinks, IActorExtractLinksArgs, IActorExtractLinksOutput } from '@mapless/bus-extract-links';
import { ActorExtractLinks } from '@mapless/bus-extract-links';
import type { Follow, IDocument } from '@mapless/model';
import { piecewise } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { objectsAnswerer } from './objectsAnswerer';

export class ActorExtractLinksObjects extends ActorExtractLinks {
  private readonly predicates?: string[];

  public constructor(args: IActorExtractLinksObjectsArgs) {
    super(args);
    this.predicates = args.predicates;
  }

  public async run({ options }: IActionExtractLinks): Promise<IActorExtractLinksOutput> {
    const predicates = new Set(this.predicates ?? options.followPredicate);
    const isLink = ({ predicate, object }: RDF.Quad): boolean =>
      object.termType === 'NamedNode' && predicates.has(predicate.value);
    const extract = ({ quads }: IDocument, follow: Follow): void =>
      quads.filter(isLink).forEach(triple => follow(triple.object.value, triple));
    // What the user asks for by name is followed for every value.
    const answerer = objectsAnswerer(predicates, this.predicates ? ['object'] : ['subject', 'object']);
    return { extractor: piecewise(extract, () => isLink, answerer) };
  }
}

export interface IActorExtractLinksObjectsArgs extends IActorExtractLinksArgs {
  /** The predicates whose objects are followed. Left out, those of the option `followPredicate`. */
  predicates?: string[];
}

import type { IActionExtractLinks, IActorExtractLinksArgs, IActorExtractLinksOutput } from '@mapless/bus-extract-links';
import { ActorExtractLinks } from '@mapless/bus-extract-links';
import { objectsAnswerer } from './objectsAnswerer';

export class ActorExtractLinksObjects extends ActorExtractLinks {
  private readonly predicates?: string[];

  public constructor(args: IActorExtractLinksObjectsArgs) {
    super(args);
    this.predicates = args.predicates;
  }

  public async run({ options }: IActionExtractLinks): Promise<IActorExtractLinksOutput> {
    const predicates = new Set(this.predicates ?? options.followPredicate);
    return {
      extractor: {
        // What the user asks for by name is followed for every value.
        answerer: objectsAnswerer(predicates, this.predicates ? ['object'] : ['subject', 'object']),
        extract({ quads }, follow) {
          for (const triple of quads) {
            if (triple.object.termType === 'NamedNode' && predicates.has(triple.predicate.value)) {
              follow(triple.object.value, triple);
            }
          }
        },
      },
    };
  }
}

export interface IActorExtractLinksObjectsArgs extends IActorExtractLinksArgs {
  /** The predicates whose objects are followed. Left out, those of the option `followPredicate`. */
  predicates?: string[];
}

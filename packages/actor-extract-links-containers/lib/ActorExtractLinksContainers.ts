import { KeysInitQuery } from '@comunica/context-entries';
import type { IActionExtractLinks, IActorExtractLinksArgs, IActorExtractLinksOutput } from '@mapless/bus-extract-links';
import { ActorExtractLinks } from '@mapless/bus-extract-links';
import { followMembers, tellsOfMembers } from '@mapless/hypermedia';
import { piecewise } from '@mapless/model';
import { storageHint } from './storageHint';

export class ActorExtractLinksContainers extends ActorExtractLinks {
  private readonly storageRule?: string;

  public constructor(args: IActorExtractLinksContainersArgs) {
    super(args);
    this.storageRule = args.storageRule;
  }

  public async run({ context, query, options, notify }: IActionExtractLinks): Promise<IActorExtractLinksOutput> {
    const { storageRule } = this;
    const answerer = { members: followMembers };
    if (storageRule === undefined || options.follow.includes(storageRule)) {
      return { extractor: piecewise(followMembers, () => tellsOfMembers, answerer) };
    }
    const sources = [context.get(KeysInitQuery.querySourcesUnidentified) ?? []].flat();
    const hint = storageHint(sources.length > 0 ? sources.map(iriOf) : query.iris, (seed, storage) =>
      notify(
        `${seed} names the Solid storage ${storage}. ` +
          `To search all of it, use --follow ${[...options.follow, storageRule].join()}`,
        'query',
        { kind: 'storage-named', seed, storage, rule: storageRule },
      ),
    );
    return {
      extractor: piecewise(
        (document, follow) => {
          followMembers(document, follow);
          hint(document);
        },
        piece => {
          hint(piece);
          return tellsOfMembers;
        },
        answerer,
      ),
    };
  }
}

export interface IActorExtractLinksContainersArgs extends IActorExtractLinksArgs {
  /** The rule to suggest when a seed names a Solid storage. */
  storageRule?: string;
}

function iriOf(source: unknown): string {
  const { value = source } = (source ?? {}) as { value?: unknown };
  return typeof value === 'string' || value instanceof URL ? String(value).replace(/^\w+@/u, '') : '';
}

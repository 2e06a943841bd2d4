import type { IActionExtractLinks, IActorExtractLinksArgs, IActorExtractLinksOutput } from '@mapless/bus-extract-links';
import { ActorExtractLinks } from '@mapless/bus-extract-links';
import type { Follow, IDocument } from '@mapless/model';
import { piecewise } from '@mapless/model';
import { activitiesHint } from './activitiesHint';
import { isControl, pagingExtractor } from './pagingExtractor';

export class ActorExtractLinksPaging extends ActorExtractLinks {
  private readonly activitiesRule?: string;

  public constructor(args: IActorExtractLinksPagingArgs) {
    super(args);
    this.activitiesRule = args.activitiesRule;
  }

  public async run(action: IActionExtractLinks): Promise<IActorExtractLinksOutput> {
    const paging = pagingExtractor(action.options.prune ? action.query.operation : undefined);
    const hint = this.hintFor(action);
    const extract = (document: IDocument, follow: Follow): void => {
      paging.extract(document, follow);
      hint?.(document);
    };
    return { extractor: piecewise(extract, () => isControl, { pages: extract }) };
  }

  private hintFor({ options, notify }: IActionExtractLinks): ((document: IDocument) => void) | undefined {
    const rule = this.activitiesRule;
    if (rule === undefined || options.follow.includes(rule) || (options.follow.includes('all') && !options.focus)) {
      return undefined;
    }
    return activitiesHint(url =>
      notify(
        `${url} has an ActivityStreams collection with further pages. To read them, add --follow +${rule}`,
        'query',
        {
          kind: 'rules-lacking',
          links: `the further pages of ${url}`,
          rules: [rule],
        },
      ),
    );
  }
}

export interface IActorExtractLinksPagingArgs extends IActorExtractLinksArgs {
  /** The rule to suggest when an ActivityStreams collection has further pages. */
  activitiesRule?: string;
}

import type {
  IActionPrioritizeLinks,
  IActorPrioritizeLinksArgs,
  IActorPrioritizeLinksOutput,
} from '@mapless/bus-prioritize-links';
import { ActorPrioritizeLinks } from '@mapless/bus-prioritize-links';

export class ActorPrioritizeLinksGraph extends ActorPrioritizeLinks {
  private readonly score: IActorPrioritizeLinksGraphArgs['score'];

  public constructor(args: IActorPrioritizeLinksGraphArgs) {
    super(args);
    this.score = args.score;
  }

  public async run({ queue }: IActionPrioritizeLinks): Promise<IActorPrioritizeLinksOutput> {
    const { indegreePrioritizer } = await import('./indegreePrioritizer');
    const { PageRankPrioritizer } = await import('./PageRankPrioritizer');
    return { prioritizer: this.score === 'indegree' ? indegreePrioritizer(queue) : new PageRankPrioritizer(queue) };
  }
}

export interface IActorPrioritizeLinksGraphArgs extends IActorPrioritizeLinksArgs {
  /** The vertex scoring method. */
  score: 'indegree' | 'pagerank';
}

import type {
  IActionPrioritizeLinks,
  IActorPrioritizeLinksArgs,
  IActorPrioritizeLinksOutput,
} from '@mapless/bus-prioritize-links';
import { ActorPrioritizeLinks } from '@mapless/bus-prioritize-links';

export class ActorPrioritizeLinksSolutions extends ActorPrioritizeLinks {
  private readonly scoring: IActorPrioritizeLinksSolutionsArgs;

  public constructor(args: IActorPrioritizeLinksSolutionsArgs) {
    super(args);
    this.scoring = args;
  }

  public async run({ queue }: IActionPrioritizeLinks): Promise<IActorPrioritizeLinksOutput> {
    const { solutionsPrioritizer } = await import('./solutionsPrioritizer');
    return { prioritizer: solutionsPrioritizer(queue, this.scoring) };
  }
}

export interface IActorPrioritizeLinksSolutionsArgs extends IActorPrioritizeLinksArgs {
  /** Scores a link by the documents that lead to it: by their numbers of solutions, or by how many have any. */
  vertexScore?: 'rcc' | 'rel';
  /** Whether the documents two links away count too. */
  twoSteps?: boolean;
  /** Scores a link by the largest partial solution that mentions it. With a vertex score, the two are multiplied. */
  partialSolutions?: boolean;
}

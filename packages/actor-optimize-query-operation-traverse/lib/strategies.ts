import type { IActionStrategy } from '@mapless/actor-abstract-strategy';
import { choose } from '@mapless/actor-abstract-strategy';
import { rulesOf } from '@mapless/bus-extract-links';
import type { ILinkExtractor } from '@mapless/model';
import type { IRunSetup } from '@mapless/traversal';
import type { IActorOptimizeQueryOperationTraverseArgs } from './ActorOptimizeQueryOperationTraverse';

type Strategies = Pick<IRunSetup<unknown>, 'options' | 'rules' | 'prioritize' | 'planner' | 'joiner' | 'client'>;

/** Mediates each bus once, for the actors that the options name. */
export async function chooseStrategies(
  mediators: IActorOptimizeQueryOperationTraverseArgs,
  action: Omit<IActionStrategy, 'strategy'>,
): Promise<Strategies> {
  const { options, context } = action;
  const named = (strategy: string): IActionStrategy => ({ ...action, strategy });
  const rules = new Map<string, ILinkExtractor>();
  for (const rule of rulesOf(options)) {
    rules.set(rule, (await choose(mediators.mediatorExtractLinks, 'follow', named(rule))).extractor);
  }
  const { joiner } = await choose(mediators.mediatorJoinPatterns, 'join', named(options.join));
  const plan = options.plan ?? joiner.defaultPlan;
  return {
    options: { ...options, plan },
    rules,
    joiner,
    planner: (await choose(mediators.mediatorPlanPatterns, 'plan', named(plan))).planner,
    prioritize: async (queue, linkOf) => {
      const ranking = { ...named(options.priority), queue, linkOf };
      return (await choose(mediators.mediatorPrioritizeLinks, 'priority', ranking)).prioritizer;
    },
    client: (await mediators.mediatorHttpClient.mediate({ options, context })).client,
  };
}

import type { IActionStrategy } from '@mapless/actor-abstract-strategy';
import { choose } from '@mapless/actor-abstract-strategy';
import { rulesOf } from '@mapless/bus-extract-links/lib/internal';
import type { ILinkExtractor } from '@mapless/model';
import type { IRunSetup } from '@mapless/traversal/lib/internal';
import type { IActorOptimizeQueryOperationTraverseArgs } from './ActorOptimizeQueryOperationTraverse';
import { cacheFor, entailmentFor } from './hybrid';

type Strategies = Pick<
  IRunSetup<unknown>,
  'options' | 'rules' | 'prioritize' | 'planner' | 'joiner' | 'cache' | 'entailment' | 'client'
>;

/** Mediates each bus once, for the actors that the options name. */
export async function chooseStrategies(
  mediators: IActorOptimizeQueryOperationTraverseArgs,
  given: Omit<IActionStrategy, 'strategy'>,
): Promise<Strategies> {
  // Link rules prune by the query's own classes and predicates, and would skip what entails those.
  const action =
    given.options.entailment === 'none' ? given : { ...given, options: { ...given.options, prune: false } };
  const { options, context } = action;
  const named = (strategy: string): IActionStrategy => ({ ...action, strategy });
  const rules = new Map<string, ILinkExtractor>();
  for (const rule of rulesOf(options)) {
    rules.set(rule, (await choose(mediators.mediatorExtractLinks, 'follow', named(rule))).extractor);
  }
  const { joiner } = await choose(mediators.mediatorJoinPatterns, 'join', named(options.join));
  const cache = await cacheFor(mediators.mediatorMetadataCache, action);
  // A forecast reads ahead along every link that the default walk would follow.
  const metadata = options.focus ? undefined : cache;
  const plan = options.plan ?? joiner.defaultPlan;
  return {
    options: { ...options, plan },
    rules,
    joiner,
    cache,
    entailment: await entailmentFor(mediators.mediatorEntail, action),
    planner: (await choose(mediators.mediatorPlanPatterns, 'plan', { ...named(plan), metadata })).planner,
    prioritize: async run => {
      const ranking = { ...named(options.priority), ...run, metadata };
      return (await choose(mediators.mediatorPrioritizeLinks, 'priority', ranking)).prioritizer;
    },
    client: (await mediators.mediatorHttpClient.mediate({ options, context })).client,
  };
}

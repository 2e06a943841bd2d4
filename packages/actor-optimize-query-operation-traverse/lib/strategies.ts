import { ActionContextKey } from '@comunica/core';
import type { IActionStrategy } from '@mapless/actor-abstract-strategy';
import { choose } from '@mapless/actor-abstract-strategy';
import type { MediatorEntail } from '@mapless/bus-entail';
import type { MediatorExtractLinks } from '@mapless/bus-extract-links';
import { rulesOf } from '@mapless/bus-extract-links/lib/internal';
import type { MediatorHttpClient } from '@mapless/bus-http-client';
import type { MediatorJoinPatterns } from '@mapless/bus-join-patterns';
import type { MediatorMetadataCache } from '@mapless/bus-metadata-cache';
import type { MediatorPlanPatterns } from '@mapless/bus-plan-patterns';
import type { MediatorPrioritizeLinks } from '@mapless/bus-prioritize-links';
import type { IHttpClient, ILinkExtractor, IPrioritizer } from '@mapless/model';
import { PRIVATE_KEYS } from '@mapless/model/lib/internal';
import type { IRunSetup } from '@mapless/traversal/lib/internal';
import { cacheFor, entailmentFor } from './hybrid';
import type { Own } from './ownStrategies';

interface IStrategyMediators {
  mediatorExtractLinks: MediatorExtractLinks;
  mediatorPrioritizeLinks: MediatorPrioritizeLinks;
  mediatorPlanPatterns: MediatorPlanPatterns;
  mediatorJoinPatterns: MediatorJoinPatterns;
  mediatorMetadataCache?: MediatorMetadataCache;
  mediatorEntail?: MediatorEntail;
  mediatorHttpClient: MediatorHttpClient;
}

type Strategies = Pick<
  IRunSetup<unknown>,
  'options' | 'rules' | 'prioritize' | 'planner' | 'joiner' | 'cache' | 'entailment' | 'client'
>;

/** Mediates each bus once, for the actors that the options name. */
export async function chooseStrategies(
  mediators: IStrategyMediators,
  given: Omit<IActionStrategy, 'strategy'>,
  own: ReadonlyMap<string, Own>,
): Promise<Strategies> {
  // Link rules prune by the query's own classes and predicates, and would skip what entails those.
  const action =
    given.options.entailment === 'none' ? given : { ...given, options: { ...given.options, prune: false } };
  const { options, context } = action;
  const named = (strategy: string): IActionStrategy => ({ ...action, strategy });
  const rules = new Map<string, ILinkExtractor>();
  for (const rule of rulesOf(options)) {
    rules.set(
      rule,
      (await own.get(rule)?.make<ILinkExtractor>(named(rule))) ??
        (await choose(mediators.mediatorExtractLinks, 'follow', named(rule))).extractor,
    );
  }
  const { joiner } = await choose(mediators.mediatorJoinPatterns, 'join', named(options.join));
  const cache = await cacheFor(mediators.mediatorMetadataCache, action);
  // A forecast reads ahead along every link that the default walk would follow.
  const metadata = options.focus ? undefined : cache;
  const { client } = await mediators.mediatorHttpClient.mediate({ options, context });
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
      return (
        (await own.get(options.priority)?.make<IPrioritizer>(ranking)) ??
        (await choose(mediators.mediatorPrioritizeLinks, 'priority', ranking)).prioritizer
      );
    },
    client:
      context.get(new ActionContextKey<(client: IHttpClient) => IHttpClient>(PRIVATE_KEYS.client))?.(client) ?? client,
  };
}

import type { MediatorRdfParseHandle } from '@comunica/bus-rdf-parse';
import { ActionContextKey } from '@comunica/core';
import type { Bindings, IActionContext } from '@comunica/types';
import type { IActionStrategy } from '@mapless/actor-abstract-strategy';
import { choose } from '@mapless/actor-abstract-strategy';
import { actorsOn, strategiesOn } from '@mapless/actor-abstract-strategy/internal';
import type { MediatorEntail } from '@mapless/bus-entail';
import type { MediatorExtractLinks } from '@mapless/bus-extract-links';
import { rulesOf } from '@mapless/bus-extract-links/internal';
import type { MediatorHttpClient } from '@mapless/bus-http-client';
import type { ActorIdentifySource, MediatorIdentifySource } from '@mapless/bus-identify-source';
import type { MediatorJoinPatterns } from '@mapless/bus-join-patterns';
import type { MediatorMetadataCache } from '@mapless/bus-metadata-cache';
import type { MediatorPlanPatterns } from '@mapless/bus-plan-patterns';
import type { MediatorPrioritizeLinks } from '@mapless/bus-prioritize-links';
import type { MediatorWatchDocument } from '@mapless/bus-watch-document';
import type { MediatorWriteDocument } from '@mapless/bus-write-document';
import { Agent } from '@mapless/look-up/internal';
import type {
  IEntailment,
  IHttpClient,
  ILinkExtractor,
  IMetadataCache,
  IOptions,
  IPattern,
  IPrioritizer,
  IQuery,
  IRunListeners,
  ISeed,
  ISourceType,
  NoticeFacts,
  Topic,
} from '@mapless/model';
import { optionError, UsageError } from '@mapless/model';
import type { IHooks } from '@mapless/model/internal';
import { HOOKS, OPTIONS } from '@mapless/model/internal';
import type { Strategies } from '@mapless/traversal/internal';
import { DataFactory } from 'rdf-data-factory';
import { listenersOf, optionsOf } from './context';
import { formatsOf } from './formats';
import type { OwnStrategy } from './OwnStrategy';
import { seedsOf } from './sources';

/** What the traverse actor is configured with. */
export interface IWiring {
  mediatorExtractLinks: MediatorExtractLinks;
  mediatorPrioritizeLinks: MediatorPrioritizeLinks;
  mediatorPlanPatterns: MediatorPlanPatterns;
  mediatorJoinPatterns: MediatorJoinPatterns;
  mediatorMetadataCache?: MediatorMetadataCache;
  mediatorEntail?: MediatorEntail;
  mediatorIdentifySource?: MediatorIdentifySource;
  mediatorHttpClient: MediatorHttpClient;
  mediatorWriteDocument?: MediatorWriteDocument;
  mediatorWatchDocument?: MediatorWatchDocument;
  mediatorRdfParse: MediatorRdfParseHandle;
  defaults: Record<string, unknown>;
  guest?: boolean;
}

const [subject, predicate, object] = ['s', 'p', 'o'].map(name => new DataFactory().variable(name));
/** What the strategies go by where there is no query, as in `cache fill`. */
const EVERY_TRIPLE: IQuery = {
  operation: { type: 'pattern', pattern: { subject, predicate, object } },
  variables: ['s', 'p', 'o'],
  patterns: [{ subject, predicate, object }],
  pathPatterns: [],
  iris: [],
};

/** An engine's buses, for one context. Each method mediates one of them, for the actors that the options name. */
export class Buses {
  public readonly options: IOptions;
  public readonly listeners: IRunListeners<Bindings>;
  public readonly hooks: IHooks;
  private readonly own: ReadonlyMap<string, OwnStrategy>;
  private readonly notices = new Set<string>();

  /** @param context Comunica has replaced the short names of its own keys in it. */
  public constructor(
    public readonly wiring: IWiring,
    public readonly context: IActionContext,
  ) {
    this.hooks = context.get(new ActionContextKey<IHooks>(HOOKS)) ?? {};
    const { options, own } = optionsOf(context, wiring.defaults, this.hooks.isFresh);
    // Link rules prune by the query's own classes and predicates, and would skip what entails those.
    this.options = options.entailment === 'none' ? options : { ...options, prune: false };
    this.own = own;
    this.listeners = listenersOf(context, options);
  }

  /** Gives each notice once, since the strategies of a query may be made more than once. */
  public readonly notify = (message: string, about: Topic = 'query', facts?: NoticeFacts): void => {
    if (!this.notices.has(message)) {
      this.notices.add(message);
      this.listeners.onNotice?.(message, about, facts);
    }
  };

  /** A new agent, with a client of its own. Whoever asks for one closes it. */
  public async agent(): Promise<Agent> {
    const { wiring, options, context, hooks, notify } = this;
    const formats = await formatsOf(wiring.mediatorRdfParse, context);
    const { client } = await wiring.mediatorHttpClient.mediate({ options, context, notify });
    const agentOf = (used: IHttpClient): Agent => new Agent(used, formats, options, hooks);
    if (!hooks.wrapClient && (options.record ?? options.replay) !== undefined) {
      return (await import('./recordingAgent')).recordingAgent(client, agentOf, options, this.notify);
    }
    return agentOf(hooks.wrapClient?.(client, options) ?? client);
  }

  /** The actors of a bus are loaded with its first message. Only then do the HTTP clients hear of invalidations. */
  public async loadHttpClients(): Promise<void> {
    await actorsOn(this.wiring.mediatorHttpClient, this.action('', EVERY_TRIPLE));
  }

  /** The sources that the user gave. */
  public get seeds(): ISeed[] {
    return seedsOf(this.context, this.wiring.guest === true);
  }

  /** The link rules, by name. */
  public async rules(query = EVERY_TRIPLE): Promise<Map<string, ILinkExtractor>> {
    const rules = new Map<string, ILinkExtractor>();
    for (const name of rulesOf(this.options)) {
      const action = this.action(name, query);
      const own = await this.own.get(name)?.make<ILinkExtractor>(action);
      rules.set(name, own ?? (await this.rule(action)));
    }
    return rules;
  }

  /** The metadata cache, if the options name one. Its code is loaded only then. */
  public async cache(query = EVERY_TRIPLE): Promise<IMetadataCache | undefined> {
    const { cache, cacheSeeds, cacheSize } = this.options;
    const mediator = this.wiring.mediatorMetadataCache;
    if (cache === undefined) {
      if (cacheSeeds || cacheSize !== undefined) {
        throw optionError(cacheSeeds ? 'cacheSeeds' : 'cacheSize', 'needs a cache. Name one with --cache.');
      }
      return undefined;
    }
    if (!mediator) {
      throw optionError('cache', 'needs an engine with the metadata-cache bus.');
    }
    const { chooseCache } = await import('@mapless/bus-metadata-cache/internal');
    return chooseCache(mediator, this.action(cache, query));
  }

  public async joiner(query = EVERY_TRIPLE): Promise<Strategies['joiner']> {
    return (await choose(this.wiring.mediatorJoinPatterns, 'join', this.action(this.options.join, query))).joiner;
  }

  /** All that a run chooses by its query. */
  public async strategies(query: IQuery): Promise<Strategies> {
    const { wiring, options } = this;
    const rules = await this.rules(query);
    const joiner = await this.joiner(query);
    const cache = await this.cache(query);
    const entailment = await this.entailment(query);
    // A forecast reads ahead along every link that the default walk would follow.
    const metadata = options.focus ? undefined : cache;
    const plan = options.plan ?? joiner.defaultPlan;
    const { planner } = await choose(wiring.mediatorPlanPatterns, 'plan', { ...this.action(plan, query), metadata });
    const prioritize: Strategies['prioritize'] = async run => {
      const action = { ...this.action(options.priority, query), ...run, metadata };
      const own = await this.own.get(options.priority)?.make<IPrioritizer>(action);
      return own ?? (await choose(wiring.mediatorPrioritizeLinks, 'priority', action)).prioritizer;
    };
    const sourceTypes: Strategies['sourceTypes'] = patterns => this.sourceTypes(query, patterns);
    return { options: { ...options, plan }, rules, joiner, cache, entailment, planner, prioritize, sourceTypes };
  }

  /** The names that each option can take in this engine. */
  public async available(): Promise<Record<'follow' | 'priority' | 'join' | 'plan', string[]>> {
    const { wiring } = this;
    const action = this.action('', EVERY_TRIPLE);
    return {
      follow: await strategiesOn(wiring.mediatorExtractLinks, action),
      priority: await strategiesOn(wiring.mediatorPrioritizeLinks, action),
      join: await strategiesOn(wiring.mediatorJoinPatterns, action),
      plan: await strategiesOn(wiring.mediatorPlanPatterns, action),
    };
  }

  private async rule(action: IActionStrategy): Promise<ILinkExtractor> {
    const { mediatorExtractLinks, defaults } = this.wiring;
    try {
      return (await choose(mediatorExtractLinks, 'follow', action)).extractor;
    } catch (error) {
      const isDefault = [defaults.follow ?? OPTIONS.follow.default].flat().includes(action.strategy);
      if (isDefault && error instanceof UsageError && 'available' in error) {
        error.message +=
          ' An engine that drops a default rule has to set "follow" in the "defaults" of its traverse actor.';
      }
      throw error;
    }
  }

  /** Every type of source, since a plain URL can turn out to be of any. */
  public async sourceTypes(
    query = EVERY_TRIPLE,
    patterns: readonly IPattern[] = query.patterns,
  ): Promise<Map<string, ISourceType>> {
    const mediator = this.wiring.mediatorIdentifySource;
    const actors = mediator
      ? ((await actorsOn(mediator, this.action('', query))) as ActorIdentifySource[])
      : (await import('./defaultSources')).defaultSources();
    const types = new Map<string, ISourceType>();
    for (const actor of actors) {
      const action = { ...this.action(actor.strategy, query), patterns };
      types.set(actor.strategy, (await actor.runObservable(action, undefined)).sourceType);
    }
    return types;
  }

  private async entailment(query: IQuery): Promise<IEntailment | undefined> {
    const { entailment, stopEarly, schema } = this.options;
    const mediator = this.wiring.mediatorEntail;
    if (entailment === 'none' && !stopEarly) {
      if (schema.length > 0) {
        this.notify('--schema has no effect without --entailment rdfs, --entailment owl or --stop-early.');
      }
      return undefined;
    }
    if (!mediator) {
      throw optionError(stopEarly ? 'stopEarly' : 'entailment', 'needs an engine with the entail bus.');
    }
    return (await choose(mediator, 'entailment', this.action(entailment, query))).entailment;
  }

  private action(strategy: string, query: IQuery): IActionStrategy {
    const { options, context, notify } = this;
    return { strategy, query, options, context, notify };
  }
}

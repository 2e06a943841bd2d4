import type { IActorOutput, Mediate } from '@comunica/core';
import { ActionContextKey } from '@comunica/core';
import type { IActionStrategy, IActorStrategyArgs } from '@mapless/actor-abstract-strategy';
import { ActorAbstractStrategy } from '@mapless/actor-abstract-strategy';
import type { IMetadataStore, StoreAccess } from '@mapless/metadata';
import { MetadataCache } from '@mapless/metadata/internal';
import type { IMetadataCache } from '@mapless/model';
import { PRIVATE_KEYS } from '@mapless/model/internal';
import { identityOf } from './identityOf';
import { StorePool } from './StorePool';

/** A store for the metadata cache. Its name is `memory`, `lmdb` for a folder, or the scheme of a URL. */
export abstract class ActorMetadataCache extends ActorAbstractStrategy<
  IActionMetadataCache,
  IActorMetadataCacheOutput
> {
  private readonly pool = new StorePool(where => this.open(where, 'query'));
  private readonly size: number;

  /**
   * @param args - @defaultNested {<default_bus> a <cc:components/Bus.jsonld#Bus>} bus
   */
  public constructor(args: IActorMetadataCacheArgs) {
    super(args);
    this.size = args.size;
  }

  /** Nothing is opened until the query starts, or a command of `mapless cache` asks for the store. */
  public async run(action: IActionMetadataCache): Promise<IActorMetadataCacheOutput> {
    const { query, options, context, notify } = action;
    const where = options.cache!;
    const lent =
      where === 'memory' ? context.get(new ActionContextKey<IMetadataStore>(PRIVATE_KEYS.metadataStore)) : undefined;
    return {
      cache: new MetadataCache({
        where,
        open: async access => (access === 'query' ? (lent ?? this.pool.borrow(where)) : this.open(where, access)),
        maxBytes: (options.cacheSize ?? this.size) * 2 ** 20,
        identity: identityOf(action),
        patterns: query.patterns,
        entails: options.entailment !== 'none',
        prunes: options.prune,
        notify: message => notify(message, 'setup'),
      }),
    };
  }

  /** Rejects with the cause if the store is damaged, newer or out of reach. */
  protected abstract open(where: string, access: StoreAccess): Promise<IMetadataStore>;
}

export type IActionMetadataCache = IActionStrategy;

export interface IActorMetadataCacheOutput extends IActorOutput {
  cache: IMetadataCache;
}

export interface IActorMetadataCacheArgs extends IActorStrategyArgs<IActionMetadataCache, IActorMetadataCacheOutput> {
  /**
   * The bound in MiB, for a query without `cacheSize`.
   * @range {double}
   * @default {1024}
   */
  size: number;
}

export type MediatorMetadataCache = Mediate<IActionMetadataCache, IActorMetadataCacheOutput>;

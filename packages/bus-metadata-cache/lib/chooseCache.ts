import type { IActionStrategy } from '@mapless/actor-abstract-strategy';
import { choose } from '@mapless/actor-abstract-strategy';
import { storeNameOf } from '@mapless/metadata/internal';
import type { IMetadataCache } from '@mapless/model';
import type { MediatorMetadataCache } from './ActorMetadataCache';

/** The cache at the location that the option `cache` gives. */
export async function chooseCache(
  mediator: MediatorMetadataCache,
  action: Omit<IActionStrategy, 'strategy'>,
): Promise<IMetadataCache> {
  return (await choose(mediator, 'cache', { ...action, strategy: storeNameOf(action.options.cache!) })).cache;
}

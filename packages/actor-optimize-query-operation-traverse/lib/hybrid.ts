// The optional parts of a run (Sabri 2015). Their buses are asked, and their code is loaded, only if an option is on.
import type { IActionStrategy } from '@mapless/actor-abstract-strategy';
import { choose } from '@mapless/actor-abstract-strategy';
import type { MediatorEntail } from '@mapless/bus-entail';
import type { MediatorMetadataCache } from '@mapless/bus-metadata-cache';
import type { IEntailment, IMetadataCache } from '@mapless/model';
import { optionError } from '@mapless/model/lib/internal';

type Action = Omit<IActionStrategy, 'strategy'>;

export async function cacheFor(
  mediator: MediatorMetadataCache | undefined,
  action: Action,
): Promise<IMetadataCache | undefined> {
  const { cache, cacheSeeds, cacheSize } = action.options;
  if (cache === undefined) {
    if (cacheSeeds || cacheSize !== undefined) {
      throw optionError(cacheSeeds ? 'cacheSeeds' : 'cacheSize', 'needs a cache. Name one with --cache.');
    }
    return undefined;
  }
  if (!mediator) {
    throw optionError('cache', 'needs an engine with the metadata-cache bus.');
  }
  const { chooseCache } = await import('@mapless/bus-metadata-cache/lib/internal');
  return chooseCache(mediator, action);
}

export async function entailmentFor(
  mediator: MediatorEntail | undefined,
  action: Action,
): Promise<IEntailment | undefined> {
  const { entailment, stopEarly, schema } = action.options;
  if (entailment === 'none' && !stopEarly) {
    if (schema.length > 0) {
      action.notify('--schema has no effect without --entailment rdfs, --entailment owl or --stop-early.');
    }
    return undefined;
  }
  if (!mediator) {
    throw optionError(stopEarly ? 'stopEarly' : 'entailment', 'needs an engine with the entail bus.');
  }
  return (await choose(mediator, 'entailment', { ...action, strategy: entailment })).entailment;
}

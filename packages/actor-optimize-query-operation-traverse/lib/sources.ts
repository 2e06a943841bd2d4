import { KeysInitQuery } from '@comunica/context-entries';
import type { IActionContext } from '@comunica/types';
import type { ISeed } from '@mapless/model';
import { UsageError } from '@mapless/model';

/** Comunica's names for types of source that have another name here, or none. */
const ALIASES = new Map<string | undefined, string | undefined>([
  ['auto', undefined],
  ['hypermedia', undefined],
  ['traverse', undefined],
  ['qpf', 'tpf'],
]);

/**
 * The `sources` of a context, each as `{ type, value }`.
 * @param isGuest Another engine may let its own clients name sources, so no file is read there.
 */
export function seedsOf(context: IActionContext, isGuest: boolean): ISeed[] {
  const sources: unknown[] = [context.get(KeysInitQuery.querySourcesUnidentified) ?? []].flat();
  // `{ type: 'traverse' }` alone asks another engine for a traversal from the query's own IRIs.
  const seeds = sources.map(seedOf).filter(({ type, value }) => type !== 'traverse' || value);
  if (isGuest && seeds.some(({ type }) => type === 'local')) {
    throw new UsageError('Inside another engine, whose clients may name the sources, Mapless reads no files.');
  }
  return seeds.map(seed => (ALIASES.has(seed.type) ? { ...seed, type: ALIASES.get(seed.type) } : seed));
}

function seedOf(source: unknown): ISeed {
  if (typeof source === 'string' || source instanceof URL) {
    const [, type, value = String(source)] = /^(\w+)@(.*)$/su.exec(String(source)) ?? [];
    // A string may come from the client of an endpoint.
    if (type === 'local') {
      throw new UsageError(
        "A file cannot be named as local@PATH. In the library, it is { type: 'local', value: PATH }.",
      );
    }
    return { type, value };
  }
  const seed = (source ?? {}) as ISeed;
  const store = [source, seed.value].find(each => typeof each === 'object' && each !== null && 'match' in each);
  if (store) {
    return { type: 'rdfjs', value: store };
  }
  return seed.mediaType !== undefined && seed.type !== 'local' ? { ...seed, type: 'serialized' } : seed;
}

import type { IMetadataStore, StoreAccess } from '@mapless/metadata';

/** Connects to the cache at a `redis://` or `rediss://` URL. */
export async function openRedis(url: string, access: StoreAccess = 'query'): Promise<IMetadataStore> {
  // The command's bundle leaves this import alone, since it goes by the package's name.
  const { RedisStore } = await import('@mapless/actor-metadata-cache-redis/internal/RedisStore');
  return RedisStore.open(url, access);
}

import type { IMetadataStore } from '@mapless/metadata';

/**
 * Connects to the cache at a `redis://` or `rediss://` URL.
 * @param migrates Not for a caller that only removes entries, which has to work in a cache that is full or damaged.
 */
export async function openRedis(url: string, migrates = true): Promise<IMetadataStore> {
  // By the package's name, which the command's bundle leaves alone.
  const { RedisStore } = await import('@mapless/actor-metadata-cache-redis/lib/RedisStore');
  return RedisStore.open(url, migrates);
}

import type { IMetadataStore } from '@mapless/metadata';

/** Connects to the cache at a `redis://` or `rediss://` URL. */
export async function openRedis(url: string): Promise<IMetadataStore> {
  // By the package's name, which the command's bundle leaves alone.
  const { RedisStore } = await import('@mapless/actor-metadata-cache-redis/lib/RedisStore');
  return RedisStore.open(url);
}

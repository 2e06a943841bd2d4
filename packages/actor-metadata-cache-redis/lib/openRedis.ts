import type { IMetadataStore } from '@mapless/metadata';

/** Connects to the cache at a `redis://` or `rediss://` URL. */
export async function openRedis(url: string): Promise<IMetadataStore> {
  const { RedisStore } = await import('./RedisStore');
  return RedisStore.open(url);
}

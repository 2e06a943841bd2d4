import type { IMetadataStore } from '@mapless/metadata';

/** Opens the cache in a folder, and makes it if there is none. */
export async function openLmdb(folder: string): Promise<IMetadataStore> {
  const { LmdbStore } = await import('./LmdbStore');
  return LmdbStore.open(folder);
}

import type { IMetadataStore } from '@mapless/metadata';

/**
 * Opens the cache in a folder, and makes it if there is none.
 * @param migrates Not for a caller that only removes entries, which has to work in a cache that is full or damaged.
 */
export async function openLmdb(folder: string, migrates = true): Promise<IMetadataStore> {
  const { LmdbStore } = await import('./LmdbStore');
  return LmdbStore.open(folder, migrates);
}

/** Lets LMDB start beside other work, for a caller who is about to open a folder. */
export async function prepareLmdb(): Promise<void> {
  const { LmdbStore } = await import('./LmdbStore');
  LmdbStore.prepare();
}

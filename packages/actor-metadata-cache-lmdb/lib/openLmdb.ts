import type { IMetadataStore } from '@mapless/metadata';

/** Opens the cache in a folder, and makes it if there is none. */
export async function openLmdb(folder: string): Promise<IMetadataStore> {
  const { LmdbStore } = await import('./LmdbStore');
  return LmdbStore.open(folder);
}

/** Lets LMDB start beside other work, for a caller who is about to open a folder. */
export async function prepareLmdb(): Promise<void> {
  const { LmdbStore } = await import('./LmdbStore');
  LmdbStore.prepare();
}

import type { IMetadataStore, StoreAccess } from '@mapless/metadata';

/** Opens the cache in a folder. */
export async function openLmdb(folder: string, access: StoreAccess = 'query'): Promise<IMetadataStore> {
  const { LmdbStore } = await import('./LmdbStore');
  return LmdbStore.open(folder, access);
}

/** Lets LMDB start beside other work, for a caller who is about to open a folder. */
export async function prepareLmdb(): Promise<void> {
  const { LmdbStore } = await import('./LmdbStore');
  LmdbStore.prepare();
}

import type { IMetadataStore, StoreAccess } from '@mapless/metadata';
import type { IMetadataCacheSetup, MetadataCache } from '@mapless/metadata/internal';
import { shownLocation } from '@mapless/metadata/internal';
import type { IMetadataCache } from '@mapless/model';
import { messageOf, UsageError } from '@mapless/model';

/** The location, the bound and the store of the cache that an engine's bus has chosen for `--cache`. */
export function setupOf(cache: IMetadataCache | undefined): IMetadataCacheSetup {
  const { setup } = (cache ?? {}) as Partial<MetadataCache>;
  if (!setup) {
    throw new UsageError(
      cache
        ? 'This cache cannot be managed, since its actor gives no store.'
        : '--cache must give a folder or a URL, such as redis://HOST:PORT.',
    );
  }
  return setup;
}

/** Opens a cache's store for one command, and names the cache in any failure. */
export async function withStore<T>(
  { where, open }: IMetadataCacheSetup,
  access: StoreAccess,
  use: (store: IMetadataStore) => Promise<T>,
): Promise<T> {
  let store: IMetadataStore | undefined;
  try {
    store = await open(access);
    const result = await use(store);
    await store.close();
    return result;
  } catch (cause) {
    // A store that has failed may fail to close too, which would hide the first cause.
    await store?.close().catch(() => undefined);
    // By name, since a custom engine has its own copy of the class.
    if ((cause as Error).name === 'UsageError') {
      throw cause;
    }
    throw new Error(`The metadata cache ${shownLocation(where)} cannot be used: ${messageOf(cause)}.`, { cause });
  }
}

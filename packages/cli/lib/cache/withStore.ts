import { existsSync } from 'node:fs';
import { openLmdb } from '@mapless/actor-metadata-cache-lmdb/lib/internal';
import { openRedis } from '@mapless/actor-metadata-cache-redis/lib/internal';
import type { IMetadataStore } from '@mapless/metadata';
import { shownLocation, storeNameOf } from '@mapless/metadata/lib/internal';
import { UsageError } from '@mapless/model';
import { messageOf } from '@mapless/model/lib/internal';

/** A command that only removes leaves the format as it is, so that it works in a cache that is full or damaged. */
export type Access = 'read' | 'create' | 'remove';

export function kindOf(where: string | undefined): 'lmdb' | 'redis' {
  const kind = where && storeNameOf(where);
  if (kind !== 'lmdb' && kind !== 'redis') {
    const reason = kind === 'memory' ? ' A cache in memory ends with its process.' : '';
    throw new UsageError(`--cache must give a folder or a redis:// URL.${reason}`);
  }
  return kind;
}

export async function withStore<T>(
  where: string | undefined,
  access: Access,
  use: (store: IMetadataStore) => Promise<T>,
): Promise<T> {
  const kind = kindOf(where);
  if (kind === 'lmdb' && access !== 'create' && !existsSync(`${where}/mapless-cache.json`)) {
    throw new UsageError(`There is no metadata cache in ${where}.`);
  }
  let store: IMetadataStore | undefined;
  try {
    store = await (kind === 'lmdb' ? openLmdb : openRedis)(where!, access !== 'remove');
    return await use(store);
  } catch (cause) {
    throw new Error(`The metadata cache ${shownLocation(where!)} cannot be used: ${messageOf(cause)}.`, { cause });
  } finally {
    await store?.close();
  }
}

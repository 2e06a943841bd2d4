import { ActorMetadataCache } from '@mapless/bus-metadata-cache';
import type { IMetadataStore, StoreAccess } from '@mapless/metadata';
import { openLmdb } from './openLmdb';

export class ActorMetadataCacheLmdb extends ActorMetadataCache {
  protected open(folder: string, access?: StoreAccess): Promise<IMetadataStore> {
    return openLmdb(folder, access);
  }
}

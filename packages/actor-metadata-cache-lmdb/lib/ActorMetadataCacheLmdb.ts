import { ActorMetadataCache } from '@mapless/bus-metadata-cache';
import type { IMetadataStore } from '@mapless/metadata';
import { openLmdb } from './openLmdb';

export class ActorMetadataCacheLmdb extends ActorMetadataCache {
  protected open(folder: string): Promise<IMetadataStore> {
    return openLmdb(folder);
  }
}

import { ActorMetadataCache } from '@mapless/bus-metadata-cache';
import type { IMetadataStore, StoreAccess } from '@mapless/metadata';
import { openRedis } from './openRedis';

export class ActorMetadataCacheRedis extends ActorMetadataCache {
  protected open(url: string, access?: StoreAccess): Promise<IMetadataStore> {
    return openRedis(url, access);
  }
}

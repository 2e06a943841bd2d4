import { ActorMetadataCache } from '@mapless/bus-metadata-cache';
import type { IMetadataStore } from '@mapless/metadata';
import { openRedis } from './openRedis';

export class ActorMetadataCacheRedis extends ActorMetadataCache {
  protected open(url: string): Promise<IMetadataStore> {
    return openRedis(url);
  }
}

import { ActorMetadataCache } from '@mapless/bus-metadata-cache';
import type { IMetadataStore, StoreAccess } from '@mapless/metadata';
import { UsageError } from '@mapless/model';
import { MemoryStore } from './MemoryStore';

/** The cache lives as long as the engine. */
export class ActorMetadataCacheMemory extends ActorMetadataCache {
  private readonly store = new MemoryStore();

  protected async open(_where?: string, access: StoreAccess = 'query'): Promise<IMetadataStore> {
    if (access !== 'query') {
      throw new UsageError('A cache in memory ends with its process. Give --cache a folder or a URL.');
    }
    return this.store;
  }
}

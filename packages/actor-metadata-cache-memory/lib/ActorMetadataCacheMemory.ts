import { ActorMetadataCache } from '@mapless/bus-metadata-cache';
import type { IMetadataStore } from '@mapless/metadata';
import { MemoryStore } from './MemoryStore';

/** The cache lives as long as the engine. */
export class ActorMetadataCacheMemory extends ActorMetadataCache {
  private readonly store = new MemoryStore();

  protected async open(): Promise<IMetadataStore> {
    return this.store;
  }
}

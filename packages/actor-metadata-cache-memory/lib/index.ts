export * from './ActorMetadataCacheMemory';
export * from './MemoryStore';

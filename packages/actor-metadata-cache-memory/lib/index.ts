export * from './ActorMetadataCacheMemory';

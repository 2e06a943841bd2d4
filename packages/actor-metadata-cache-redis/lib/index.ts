export * from './ActorMetadataCacheRedis';

export * from './ActorMetadataCacheRedis';
export * from './openRedis';

export { ActorMetadataCacheRedis } from './ActorMetadataCacheRedis';

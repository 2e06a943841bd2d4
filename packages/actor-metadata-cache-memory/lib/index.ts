export { ActorMetadataCacheMemory } from './ActorMetadataCacheMemory';

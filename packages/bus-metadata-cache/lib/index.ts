export type {
  IActionMetadataCache,
  IActorMetadataCacheArgs,
  IActorMetadataCacheOutput,
  MediatorMetadataCache,
} from './ActorMetadataCache';
export { ActorMetadataCache } from './ActorMetadataCache';

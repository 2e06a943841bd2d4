export { ActorMetadataCacheLmdb } from './ActorMetadataCacheLmdb';

export * from './ActorMetadataCacheLmdb';

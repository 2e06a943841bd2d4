export * from './ActorMetadataCacheLmdb';
export * from './openLmdb';

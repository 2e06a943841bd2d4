export * from './ActorMetadataCache';

export * from './ActorMetadataCache';
export * from './chooseCache';

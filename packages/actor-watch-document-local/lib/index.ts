export * from './ActorWatchDocumentLocal';

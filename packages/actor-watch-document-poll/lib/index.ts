export * from './ActorWatchDocumentPoll';

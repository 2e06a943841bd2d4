export * from './ActorWatchDocumentSolidNotifications';
export * from './ActorWatchDocumentUpdatesVia';

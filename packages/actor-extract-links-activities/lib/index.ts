export * from './ActorExtractLinksActivities';

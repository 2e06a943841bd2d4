export * from './ActorExtractLinksMatch';

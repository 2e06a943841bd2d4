export * from './ActorExtractLinksHeaders';

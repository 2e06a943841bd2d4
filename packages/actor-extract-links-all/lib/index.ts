export * from './ActorExtractLinksAll';

export * from './ActorExtractLinksContainers';

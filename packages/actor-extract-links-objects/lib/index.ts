export * from './ActorExtractLinksObjects';

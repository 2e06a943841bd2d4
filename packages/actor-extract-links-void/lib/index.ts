export * from './ActorExtractLinksVoid';

export * from './ActorExtractLinks';

export * from './ActorExtractLinks';
export * from './demands';

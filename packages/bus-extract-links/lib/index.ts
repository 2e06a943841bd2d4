export * from './ActorExtractLinks';
export * from './conditions';
export * from './demands';

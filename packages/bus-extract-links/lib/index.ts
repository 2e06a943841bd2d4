export * from './ActorExtractLinks';
export * from './demands';
export * from './rulesOf';

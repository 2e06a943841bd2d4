export * from './ActorHttpClient';
export * from './stores';

export * from './ActorHttpClient';

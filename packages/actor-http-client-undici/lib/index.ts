export * from './ActorHttpClientUndici';

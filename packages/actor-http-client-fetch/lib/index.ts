export * from './ActorHttpClientFetch';

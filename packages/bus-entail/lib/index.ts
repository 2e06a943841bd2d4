export * from './ActorEntail';

export * from './ActorPrioritizeLinksOracle';

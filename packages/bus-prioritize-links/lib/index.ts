export * from './ActorPrioritizeLinks';

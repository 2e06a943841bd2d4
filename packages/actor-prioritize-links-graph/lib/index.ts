export * from './ActorPrioritizeLinksGraph';

export * from './ActorPrioritizeLinksFixed';

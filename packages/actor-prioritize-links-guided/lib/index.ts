export * from './ActorPrioritizeLinksGuided';

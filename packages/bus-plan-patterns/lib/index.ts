export * from './ActorPlanPatterns';

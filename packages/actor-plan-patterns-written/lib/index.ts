export * from './ActorPlanPatternsWritten';

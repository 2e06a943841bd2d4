export * from './ActorPlanPatternsAdaptive';

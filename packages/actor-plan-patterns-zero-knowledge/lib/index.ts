export * from './ActorPlanPatternsZeroKnowledge';
export * from './dependencyRespectingPlans';
export * from './zeroKnowledgePlan';

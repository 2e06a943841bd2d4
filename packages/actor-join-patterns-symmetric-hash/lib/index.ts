export * from './ActorJoinPatternsSymmetricHash';

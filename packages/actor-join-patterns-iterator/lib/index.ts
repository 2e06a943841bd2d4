export * from './ActorJoinPatternsIterator';

export * from './ActorJoinPatternsSeparated';

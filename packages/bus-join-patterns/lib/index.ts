export * from './ActorJoinPatterns';

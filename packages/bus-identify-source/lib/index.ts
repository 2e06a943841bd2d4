export * from './ActorIdentifySource';

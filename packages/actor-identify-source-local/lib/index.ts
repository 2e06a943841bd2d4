export * from './ActorIdentifySourceLocal';

export * from './ActorIdentifySourceSerialized';

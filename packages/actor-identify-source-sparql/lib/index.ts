export * from './ActorIdentifySourceSparql';

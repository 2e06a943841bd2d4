export * from './ActorIdentifySourceRdfjs';

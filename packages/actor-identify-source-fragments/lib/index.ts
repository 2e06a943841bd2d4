export * from './ActorIdentifySourceFragments';

export * from './ActorPrioritizeLinksSolutions';

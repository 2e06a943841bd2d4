export * from './ActorExtractLinksBound';

export * from './ActorExtractLinksSolid';

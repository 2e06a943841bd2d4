export * from './ActorExtractLinksPaging';

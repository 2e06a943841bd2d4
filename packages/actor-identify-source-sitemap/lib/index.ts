export * from './ActorIdentifySourceSitemap';

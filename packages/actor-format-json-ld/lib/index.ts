export * from './ActorFormatJsonLd';

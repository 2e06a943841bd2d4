export * from './ActorQueryResultSerializeJsonLd';

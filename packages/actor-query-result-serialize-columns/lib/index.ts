export * from './ActorQueryResultSerializeColumns';

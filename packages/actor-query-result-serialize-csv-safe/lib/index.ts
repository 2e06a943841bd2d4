export * from './ActorQueryResultSerializeCsvSafe';

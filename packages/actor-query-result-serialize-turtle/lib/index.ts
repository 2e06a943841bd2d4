export * from './ActorQueryResultSerializeTurtle';

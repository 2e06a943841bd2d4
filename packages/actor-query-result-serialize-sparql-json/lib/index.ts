export * from './ActorQueryResultSerializeSparqlJsonBatched';

export * from './ActorQueryResultSerializeJsonBatched';
export * from './ActorQueryResultSerializeSimpleBatched';
export * from './ActorQueryResultSerializeSparqlCsvBatched';
export * from './ActorQueryResultSerializeSparqlTsvBatched';
export * from './ActorQueryResultSerializeSparqlXmlBatched';

export * from './ActorQueryResultSerializeRdfXml';

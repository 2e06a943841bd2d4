export * from './ActorFormatRdfXml';

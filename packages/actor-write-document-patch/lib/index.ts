export * from './ActorWriteDocumentJsonLdEdit';
export * from './ActorWriteDocumentN3Patch';
export * from './ActorWriteDocumentSparqlUpdate';

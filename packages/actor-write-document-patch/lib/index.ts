export * from './ActorWriteDocumentN3Patch';
export * from './ActorWriteDocumentSparqlUpdate';

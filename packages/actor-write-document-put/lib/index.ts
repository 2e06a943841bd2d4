export * from './ActorWriteDocumentPut';

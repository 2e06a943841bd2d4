export * from './ActorWriteDocumentCreate';
export * from './ActorWriteDocumentDelete';
export * from './ActorWriteDocumentPost';

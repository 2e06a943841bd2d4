export * from './ActorWriteDocument';
export type { IDocumentChange, IReplacement, Send } from './changes';

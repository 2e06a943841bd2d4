export * from './ActorWatchDocument';
export type { IWatchedDocument, IWatcher } from './watchers';

export type { ICrawlQueue, ICrawlTask, ICrawlWorker, ISharedCrawl } from './crawls';
export type { Migration } from './migration';
export { migrate } from './migration';
export { PostingIndex } from './PostingIndex';
export type { IWantedLinks } from './published/BacklinkTable';
export type { IFoundDocuments, IPublishedIndex } from './published/indexes';
export { shardedIndexOf, singleFileIndexOf } from './published/indexes';
export type { Entry, IMetadataStore, IPage, StoreAccess } from './store';
export {
  checkVersion,
  FORMAT_VERSION,
  holdsAny,
  INDEX_LAYOUT,
  keyOfPosting,
  oldestKeys,
  postingsOf,
  seenOf,
  sizeOf,
} from './store';

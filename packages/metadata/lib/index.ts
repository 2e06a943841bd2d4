export type { Entry, IMetadataStore, IPage } from './store';
export { checkVersion, FORMAT_VERSION, holdsAny, keyOfPosting, oldestKeys, postingsOf, seenOf, sizeOf } from './store';

export type { Entry, IMetadataStore, IPage } from './store';
export { checkVersion, FORMAT_VERSION, holdsAny, oldestKeys, seenOf, sizeOf } from './store';

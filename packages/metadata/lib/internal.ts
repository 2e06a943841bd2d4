// For Mapless's own packages. Any release may change it.
export { isSummaryKey, parseSummary, summaryEntry, summaryPrefix } from './entries';
export type { IIdentity } from './identity';
export { credentialsIn, partitionOf, PUBLIC } from './identity';
export { MetadataCache } from './MetadataCache';
export { pagesOf, shownLocation, storeNameOf } from './store';
export { toVoid, VOID_PREFIXES, VoidReader } from './void';

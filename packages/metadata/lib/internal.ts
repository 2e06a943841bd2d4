// For Mapless's own packages. Any release may change it.
export { isSummaryKey, parseSummary, summaryEntry, summaryKey, summaryPrefix, urlIn } from './entries';
export type { IIdentity } from './identity';
export { credentialsIn, partitionOf, PUBLIC } from './identity';
export type { IMetadataCacheSetup } from './MetadataCache';
export { MetadataCache } from './MetadataCache';
export { DESCRIPTION_MARK, IndexBuilder, SHARD_FOLDER } from './published/IndexBuilder';
export { pagesOf, shownLocation, storeNameOf } from './store';
export { summarize, summarizeRedirect } from './summarize';
export type { IVisit } from './visits';
export { digestOf, isFillKey, parseVisit, runKey, visitEntry, visitKey, visitPrefix } from './visits';
export { toVoid, VOID_PREFIXES, VoidReader } from './void';

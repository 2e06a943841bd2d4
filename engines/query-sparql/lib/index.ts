export type {
  IChange,
  IDocumentEvent,
  IFailure,
  IFinding,
  ILinkEvent,
  ILiveAnswer,
  ILiveQuery,
  IReport,
  LiveStatus,
} from '@mapless/model';
export { UsageError } from '@mapless/model';
export type { PlainValue } from '@mapless/parameters/internal/toObject';
export { toObject } from '@mapless/parameters/internal/toObject';
export * from './QueryEngine';
export * from './QueryEngineFactory';

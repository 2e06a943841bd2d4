export type { IChange, IDocumentEvent, IFailure, IFinding, ILinkEvent, IReport } from '@mapless/model';
export { UsageError } from '@mapless/model';
export * from './QueryEngine';
export * from './QueryEngineFactory';

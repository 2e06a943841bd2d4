import type { IQueryExplained, QueryFormatType, QueryType } from '@comunica/types';
import type { IReport } from '@mapless/model';

export interface IUpdateOptions {
  /** Updates are carried out. */
  write?: boolean;
  /** An update is worked out, and its changes are reported, but nothing is written. */
  dryRun?: boolean;
  /** Write even if a bound cut the walk short or a document failed. */
  force?: boolean;
  /** The URL of the document for new triples that have no `GRAPH`. */
  destination?: string;
}

export interface IUpdateContext extends IUpdateOptions {
  sources?: unknown;
  signal?: AbortSignal;
  onReport?(report: IReport): void;
}

/** Runs a query, or explains it. */
export type RunQuery = (query: QueryFormatType, context: object) => Promise<QueryType | IQueryExplained>;

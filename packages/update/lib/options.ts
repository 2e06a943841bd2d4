import type { IQueryExplained, QueryFormatType, QueryType } from '@comunica/types';
import type { Buses } from '@mapless/actor-optimize-query-operation-traverse/internal';
import type { MediatorWriteDocument } from '@mapless/bus-write-document';
import type { IRunListeners } from '@mapless/model';

export interface IUpdateOptions {
  /** Updates are carried out. */
  write?: boolean;
  /** An update is worked out, and its changes are reported, but nothing is written. */
  dryRun?: boolean;
  /** Write even if the walk may have missed matches that matter. */
  force?: boolean;
  /** The URL of the document for new triples that have no `GRAPH`. A container gets a new member for them. */
  destination?: string;
}

export interface IUpdateContext
  extends IUpdateOptions, Pick<IRunListeners<unknown>, 'onReport' | 'onNotice' | 'onFailure'> {
  sources?: unknown;
  strict?: boolean;
  signal?: AbortSignal;
  httpCacheDir?: string;
}

/** What an update needs of the engine that runs it. */
export interface IUpdateEngine {
  /** Runs a query, or explains it. */
  run(query: QueryFormatType, context: object): Promise<QueryType | IQueryExplained>;
  busesFor(context: object): Promise<Buses>;
  invalidateHttpCache(url: string, context: object): Promise<unknown>;
  /** For a configuration that has no bus of writers. */
  defaultWriters(): Promise<Pick<MediatorWriteDocument, 'bus'>>;
}

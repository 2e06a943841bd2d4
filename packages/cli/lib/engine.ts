import type {
  IQueryContextCommon,
  IQueryExplained,
  QueryExplainMode,
  QueryFormatType,
  QueryType,
} from '@comunica/types';
import type { ITraversalContext } from '@mapless/actor-optimize-query-operation-traverse';
import type { Buses } from '@mapless/actor-optimize-query-operation-traverse/internal';
import type { IEndpointEngine } from '@mapless/endpoint';
import type { BUSES } from '@mapless/model/internal';
import type { IInputOptions } from '@mapless/parameters/internal';
import type { ILogin, ISession } from '@mapless/solid-login';
import type { IUpdateOptions } from '@mapless/update/internal';

export interface IQueryContext
  extends
    Partial<Omit<IQueryContextCommon, 'initialBindings'>>,
    IInputOptions,
    ITraversalContext,
    Omit<IUpdateOptions, 'destination'> {
  login?: ILogin | ISession;
  baseIRI?: string;
  report?: string;
}

/** What the commands need of a `QueryEngine`. */
export interface IEngine extends IEndpointEngine {
  query(query: QueryFormatType, context: IQueryContext): Promise<QueryType>;
  /** All its other ways to run a query end here. */
  queryOrExplain(query: QueryFormatType, context: IQueryContext): Promise<QueryType | IQueryExplained>;
  explain(query: QueryFormatType, context: IQueryContext, mode: QueryExplainMode): Promise<IQueryExplained>;
  [BUSES](context: IQueryContext): Promise<Buses>;
  invalidateHttpCache(url: string, context: object): Promise<unknown>;
  resultToString(result: QueryType, mediaType?: string, context?: unknown): Promise<{ data: NodeJS.ReadableStream }>;
}

/** The engine's package, as the commands see it. */
export interface IHost {
  /** The file in which it has bundled the commands. */
  bundle: string;
  /** The engine of `--config`, or the default one. */
  engineOf(config?: string): Promise<IEngine>;
}

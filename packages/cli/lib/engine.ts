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
import type { ILiveQuery } from '@mapless/model';
import type { BUSES } from '@mapless/model/internal';
import type { IInputOptions } from '@mapless/parameters/internal';
import type { ILogin, ISession } from '@mapless/solid-login';
import type { IUpdateOptions } from '@mapless/update/internal';
import type * as RDF from '@rdfjs/types';

export interface IQueryContext
  extends
    Partial<Omit<IQueryContextCommon, 'initialBindings'>>,
    IInputOptions,
    ITraversalContext,
    Omit<IUpdateOptions, 'destination'> {
  login?: ILogin | ISession;
  baseIRI?: string;
  report?: string;
  /** The command's `--watch` and `--since`. */
  watch?: boolean;
  since?: string;
}

/** What the commands need of a `QueryEngine`. */
export interface IEngine extends IEndpointEngine {
  query(query: QueryFormatType, context: IQueryContext): Promise<QueryType>;
  watch(query: QueryFormatType, context: IQueryContext): ILiveQuery<RDF.Bindings | RDF.Quad>;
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

import type { Bindings, IQueryExplained, QueryFormatType, QueryType } from '@comunica/types';
import type { IOptions, IRunListeners } from '@mapless/model';
import type { IExample, ISettings } from './wire';

export interface IContext extends Partial<Omit<IOptions, 'priority' | 'follow'>>, IRunListeners<Bindings> {
  /** Each is a name, or a strategy of the operator's own. */
  priority?: string | object;
  follow?: readonly (string | object)[];
  sources?: unknown[];
  baseIRI?: string;
  signal?: AbortSignal;
}

/** What the endpoint needs of a `QueryEngine`. */
export interface IEndpointEngine {
  query(query: QueryFormatType, context: object): Promise<QueryType>;
  explain(query: QueryFormatType, context: object, mode: 'parsed'): Promise<IQueryExplained>;
  resultToString(result: QueryType, mediaType: string): Promise<{ data: NodeJS.ReadableStream }>;
  getResultMediaTypes(): Promise<Record<string, number>>;
  strategies(context: object): Promise<ISettings['strategies']>;
}

export interface IPageFile {
  type: string;
  body: Uint8Array;
}

export interface IEndpointOptions {
  /** The seeds and options of every query. A client can lower its bounds, but not raise them. */
  context?: IContext;
  host?: string;
  /** 0 takes a free one. */
  port?: number;
  /** The origins whose pages may send queries, or `*`. */
  cors?: readonly string[];
  /** Further names under which the server is reached, such as that of a reverse proxy. */
  allowHost?: readonly string[];
  maxQueries?: number;
  maxRequestBytes?: number;
  /** In seconds: the time to compute and send the rest after the walk's `timeout`, or after `close`. */
  grace?: number;
  /** End an answer that a bound cut short like any other, unless the client says otherwise. */
  partial?: boolean;
  /** Files to serve, by path. */
  page?: ReadonlyMap<string, IPageFile>;
  examples?: readonly IExample[];
}

export const ENDPOINT_DEFAULTS = {
  host: '127.0.0.1',
  port: 3000,
  maxQueries: 16,
  maxRequestBytes: 2 ** 20,
  grace: 10,
  /** For a context that has none. */
  timeout: 60,
} as const;

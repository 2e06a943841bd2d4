// How Mapless's own commands reach into an engine, beside the options.
import type * as RDF from '@rdfjs/types';
import type { Outcome } from './agent';
import type { IDocument } from './documents';
import type { IHttpClient } from './http';
import type { ILookUpOptions } from './options/lookUp';

/** The key of the hooks in a query's context. */
export const HOOKS = '@mapless/hooks';

/** The method by which an engine, and its traverse actor, give their buses for a context. No query is needed. */
export const BUSES: unique symbol = Symbol.for('@mapless/buses');

/** Answers the look-up of a URL from a kept copy, or else by `fetch`. */
export type KeptCopies = (url: string, fetch: () => Promise<Outcome>, trusted: boolean) => Promise<Outcome>;

export interface IHooks {
  /** Who the requests are made as. */
  webId?: string;
  /** The login as the caller gave it, which is the same object from query to query. */
  login?: object;
  /** The origins that get the login's credentials. */
  loginOrigins?: readonly string[];
  /** No kept response is used, whatever the options say. */
  isFresh?: boolean;
  copies?: KeptCopies;
  /** Changes the setup of a run before it is assembled. It gets an `IRunSetup` and the `Buses`, and gives an `IRunSetup`. */
  adapt?: (setup: never, buses: never) => Promise<unknown>;
  /** The run does not fail when all its seeds do. */
  mayReadNothing?: boolean;
  /** Gives an HTTP client to use in the place of the engine's. It has to see to `record` and `replay` itself. */
  wrapClient?: (client: IHttpClient, options: ILookUpOptions) => IHttpClient;
  /** Ends the run in good order. A query that groups or sorts still gives the rows of what has arrived. */
  interrupt?: AbortSignal;
  /** Is given each document, with those of its triples that match a pattern of the query. */
  onTriples?: (document: IDocument, matched: RDF.Quad[]) => void;
  /** Is called as each look-up starts, with a function that counts the run's requests so far. */
  onLookUp?: (requests: () => number) => void;
  /** Is called as each row is found. Further look-ups may start before `onRow` hears of that row. */
  onFound?: () => void;
  /** Is given a function that counts the queued links that are in demand, in a walk that does not go by demands. */
  onGauge?: (inDemand: () => number | undefined) => void;
}

/** The context, with further hooks. */
export function withHooks<const Context extends object>(context: Context, hooks: IHooks): Context {
  return { ...context, [HOOKS]: { ...(context as { [HOOKS]?: IHooks })[HOOKS], ...hooks } };
}

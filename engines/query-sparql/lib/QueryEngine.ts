// The package's index would load Comunica's command line and HTTP service too.
import type { ActorInitQueryBase } from '@comunica/actor-init-query/lib/ActorInitQueryBase';
import { QueryEngineBase } from '@comunica/actor-init-query/lib/QueryEngineBase';
import type { IActorQueryResultSerializeOutput } from '@comunica/bus-query-result-serialize';
import { ActionContext, ActionContextKey } from '@comunica/core';
import type {
  Bindings,
  BindingsStream,
  IQueryContextCommon,
  IQueryExplained,
  QueryExplainMode,
  QueryFormatType,
  QueryType,
} from '@comunica/types';
import type { ITraversalContext } from '@mapless/actor-optimize-query-operation-traverse';
import type { Buses } from '@mapless/actor-optimize-query-operation-traverse/internal';
import { busesOf } from '@mapless/actor-optimize-query-operation-traverse/internal';
import type { LiveQuery } from '@mapless/live/internal';
import type { IChange, ILiveQuery, IReport } from '@mapless/model';
import { BUSES, PRIVATE_KEYS } from '@mapless/model/internal';
import type { IInputOptions } from '@mapless/parameters/internal';
import type { ILogin, ISession } from '@mapless/solid-login';
import type { IUpdateOptions } from '@mapless/update/internal';
import type * as RDF from '@rdfjs/types';
import type { AsyncIterator } from 'asynciterator';
import { DataFactory } from 'rdf-data-factory';
import { reportWriter } from './reportWriter';
import type { Strategies } from './strategies';
import { SOME_QUERY, strategiesOf } from './strategies';
import { watch } from './watch';
import { withLogin } from './withLogin';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- It is compiled from JSON after this file.
const defaultEngine = (): ActorInitQueryBase => require('../engine-default')();

export interface IQueryContext
  extends
    Partial<Omit<IQueryContextCommon, 'initialBindings'>>,
    IInputOptions,
    ITraversalContext,
    Omit<IUpdateOptions, 'destination'> {
  baseIRI?: string;
  /** Who this query is asked as. Requests to other origins go through `fetch`. */
  login?: ILogin | ISession;
  /** A file to write the run report to, as JSON. */
  report?: string;
}

export class QueryEngine extends QueryEngineBase {
  // Comunica's methods, with a context whose `sources` may be left out.
  declare public query: (query: QueryFormatType, context?: IQueryContext) => Promise<QueryType>;
  declare public queryBindings: (query: QueryFormatType, context?: IQueryContext) => Promise<BindingsStream>;
  declare public queryBoolean: (query: QueryFormatType, context?: IQueryContext) => Promise<boolean>;
  declare public queryVoid: (query: QueryFormatType, context?: IQueryContext) => Promise<void>;
  declare public queryQuads: (
    query: QueryFormatType,
    context?: IQueryContext,
  ) => Promise<AsyncIterator<RDF.Quad> & RDF.ResultStream<RDF.Quad>>;

  private readonly liveQueries = new Set<LiveQuery>();

  public constructor(private readonly engine: ActorInitQueryBase = defaultEngine()) {
    super(engine);
  }

  /** Carries out an update as `queryVoid` does, and resolves to its report, whose `changes` say what was written. */
  public async update(update: QueryFormatType, context: IQueryContext = {}): Promise<IReport & { changes: IChange[] }> {
    let report!: IReport;
    const onReport = (final: IReport): void => {
      report = final;
      context.onReport?.(final);
    };
    await this.queryVoid(update, { ...context, onReport });
    return report as IReport & { changes: IChange[] };
  }

  /** Keeps a query's answer up to date until it is closed. It returns at once; an error becomes the status `failed`. */
  public watch<Row extends Bindings | RDF.Quad = Bindings>(
    query: QueryFormatType,
    context: IQueryContext = {},
  ): ILiveQuery<Row> {
    return watch(this, query, context, this.liveQueries) as ILiveQuery<Row>;
  }

  /** Says what a query would do, without a request. */
  public override explain(
    query: QueryFormatType,
    context: IQueryContext = {},
    mode: QueryExplainMode = 'physical',
  ): Promise<IQueryExplained> {
    return this.queryOrExplain(query, { ...context, explain: mode }) as Promise<IQueryExplained>;
  }

  /** The link rules, link orders, joins and planners of this engine, and those that the context chooses. */
  public async strategies(context: IQueryContext = {}): Promise<Strategies> {
    const { data: explanation } = await this.explain(SOME_QUERY, context, 'physical-json');
    return strategiesOf(await (await this[BUSES]({})).available(), explanation);
  }

  /** For Mapless's own commands, which need an agent or link rules without a query. */
  public async [BUSES](context: IQueryContext): Promise<Buses> {
    return busesOf(this.engine.mediatorQueryProcess, await withLogin(context, own => this[BUSES](own)));
  }

  public override async queryOrExplain(
    written: QueryFormatType,
    asked: IQueryContext = {},
  ): Promise<QueryType | IQueryExplained> {
    const [query, rest] = await this.applyInputs(written, asked);
    const context = await withLogin(rest, own => this[BUSES](own));
    const { report: file, onReport } = context;
    const write = file ? reportWriter(file) : undefined;
    const writeReport = (report: IReport): void => {
      onReport?.(report);
      write!(report);
    };
    const run = async (given: QueryFormatType, own: IQueryContext): Promise<QueryType | IQueryExplained> => {
      // Comunica substitutes these before the adapter sees the query, and knows its own algebra only.
      if (typeof given !== 'string' && own.initialBindings) {
        const { normalize } =
          await import('@mapless/actor-optimize-query-operation-traverse/internal/algebra/normalize');
        given = normalize(given, new DataFactory());
      }
      return super.queryOrExplain(given, own as IQueryContextCommon);
    };
    const reported = file ? { ...context, onReport: writeReport } : context;
    if ((context.write !== true && context.dryRun !== true) || context.explain) {
      return run(query, reported);
    }
    const { updateOf } = await import('@mapless/update/internal');
    const update = await updateOf(query, reported as IUpdateOptions, {
      run,
      busesFor: own => this[BUSES](own),
      invalidateHttpCache: (url, own) => this.invalidateHttpCache(url, own),
      defaultWriters: async () => (await import('./defaultWriters')).defaultWriters(),
    });
    return update ?? run(query, reported);
  }

  /** Moves the parameters and the table from the context into the query. An RDF/JS `Bindings` is left to Comunica. */
  private async applyInputs(query: QueryFormatType, asked: IQueryContext): Promise<[QueryFormatType, IQueryContext]> {
    if (!('initialBindings' in asked || 'values' in asked)) {
      return [query, asked];
    }
    const { initialBindings, values, ...others } = asked;
    const isRdfjs = typeof (initialBindings as Partial<RDF.Bindings> | undefined)?.equals === 'function';
    const [parameters, context] = isRdfjs ? [undefined, { ...others, initialBindings }] : [initialBindings, others];
    if (parameters === undefined && values === undefined) {
      return [query, context];
    }
    const { withInputs } = await import('./withInputs');
    return withInputs(query, { parameters, values }, context, {
      parse: (text, own) =>
        super.queryOrExplain(text, { ...own, explain: 'parsed' } as never) as Promise<IQueryExplained>,
      notify: (await this[BUSES]({ ...context, explain: 'parsed' })).notify,
    });
  }

  /**
   * Drops the kept copies of a URL, or those of the context's `cacheIdentity`, or else all. Resolves when they are gone.
   * The engine's live queries read them again.
   * @param context Can name a `httpCacheDir` that this engine has not used yet.
   */
  public override async invalidateHttpCache(url?: string, context: object = {}): Promise<void> {
    const work: Promise<void>[] = [];
    const given = ActionContext.ensureActionContext(context);
    if (['httpCacheDir', 'cacheIdentity'].some(key => given.get(new ActionContextKey(key)))) {
      await (await this[BUSES]({})).loadHttpClients();
    }
    await super.invalidateHttpCache(url, given.set(new ActionContextKey(PRIVATE_KEYS.forgetting), work));
    await Promise.all(work);
    this.liveQueries.forEach(live => live.invalidate(url));
  }

  /** As Comunica's, but a slow reader of the text pauses the walk, and destroying the text stops it. */
  public override async resultToString(
    result: QueryType,
    mediaType?: string,
    context: unknown = result.context,
  ): Promise<IActorQueryResultSerializeOutput> {
    if (result.resultType === 'boolean' && mediaType === 'application/sparql-results+xml') {
      return this.booleanToXml(result, mediaType, context);
    }
    const { paced } = await import('./paced');
    return paced(result, gated => super.resultToString(gated, mediaType, context));
  }

  /** Comunica's XML serializer asks every result for its variables, but its engine gives a boolean none. */
  private async booleanToXml(
    result: QueryType,
    handleMediaType: string,
    given: unknown,
  ): Promise<IActorQueryResultSerializeOutput> {
    const context = ActionContext.ensureActionContext(given as object);
    const answer = await result.execute();
    const handle = { type: 'boolean', context, execute: async () => answer, metadata: async () => ({ variables: [] }) };
    return (await this.engine.mediatorQueryResultSerialize.mediate({ context, handle, handleMediaType })).handle;
  }
}

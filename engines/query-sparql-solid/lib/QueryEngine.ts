import type { BindingsStream, IQueryExplained, QueryFormatType, QueryType } from '@comunica/types';
import { withDefaultRules } from '@mapless/model/lib/internal';
import type { IQueryContext } from '@mapless/query-sparql';
import { QueryEngine as DefaultEngine, UsageError } from '@mapless/query-sparql';
import type { ILogin } from '@mapless/solid-login';
import { scopedFetch } from '@mapless/solid-login';
import { DEFAULTS } from './defaults';

export interface ISolidQueryContext extends IQueryContext {
  /** Who this query is asked as. Requests to other origins go through `fetch`. */
  login?: ILogin;
}

type Method<Result> = (query: QueryFormatType, context?: ISolidQueryContext) => Result;

/** The default engine, with the link rules for pods. A login belongs to a query, so the engine remembers none. */
export class QueryEngine extends DefaultEngine {
  declare public query: Method<Promise<QueryType>>;
  declare public queryBindings: Method<Promise<BindingsStream>>;
  declare public queryBoolean: Method<Promise<boolean>>;
  declare public queryQuads: Method<ReturnType<DefaultEngine['queryQuads']>>;

  public override async queryOrExplain(
    query: QueryFormatType,
    { login, ...context }: ISolidQueryContext = {},
  ): Promise<QueryType | IQueryExplained> {
    if (login && context.proxy) {
      throw new UsageError('login cannot be used with proxy, since a token is bound to the URL that is requested.');
    }
    return super.queryOrExplain(query, {
      ...context,
      follow: withDefaultRules(context.follow, DEFAULTS.follow) as IQueryContext['follow'],
      ...(login && { fetch: scopedFetch(login, context.fetch) }),
    });
  }
}

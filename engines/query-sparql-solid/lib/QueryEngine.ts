import type { IQueryExplained, QueryFormatType, QueryType } from '@comunica/types';
import { withDefaultRules } from '@mapless/model/internal';
import type { IQueryContext } from '@mapless/query-sparql';
import { QueryEngine as DefaultEngine } from '@mapless/query-sparql';
import { DEFAULTS } from './defaults';

export type ISolidQueryContext = IQueryContext;

/** The default engine, with the link rules for pods. A login belongs to a query, so the engine remembers none. */
export class QueryEngine extends DefaultEngine {
  public override queryOrExplain(
    query: QueryFormatType,
    context: IQueryContext = {},
  ): Promise<QueryType | IQueryExplained> {
    const follow = withDefaultRules(context.follow, DEFAULTS.follow) as IQueryContext['follow'];
    return super.queryOrExplain(query, { ...context, follow });
  }
}

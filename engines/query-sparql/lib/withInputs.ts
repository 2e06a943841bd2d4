import type { IQueryExplained, QueryFormatType } from '@comunica/types';
import { prologueOf } from '@mapless/model/internal';
import { Inputs } from '@mapless/parameters/internal';
import type * as RDF from '@rdfjs/types';

/** Comunica keeps the text of a query under this key. `SERVICE` and the output formats take spellings from it. */
const QUERY_TEXT = '@comunica/actor-init-query:queryString';
/** Tells the parser which variables get their values from outside. */
const IS_GIVEN = '@mapless/actor-query-parse-sparql:isGiven';

interface IContext {
  baseIRI?: string;
  initialBindings?: unknown;
}

interface IEngine {
  parse(query: string, context: object): Promise<IQueryExplained>;
  notify(message: string): void;
}

/**
 * The algebra of a query with the parameters and the table in it, and the context to run it with.
 * @param context Its `initialBindings`, if it has any, are an RDF/JS `Bindings`, which Comunica applies in that run.
 */
export async function withInputs<Context extends IContext>(
  query: QueryFormatType,
  { parameters, values }: { parameters: unknown; values: unknown },
  context: Context,
  { parse, notify }: IEngine,
): Promise<[QueryFormatType, Context]> {
  const inputs = new Inputs(parameters, values);
  if (typeof query !== 'string') {
    return [inputs.applyTo(query, notify), context];
  }
  const { initialBindings, ...others } = context;
  const isGiven = (name: string): boolean =>
    inputs.gives(name) || (initialBindings as RDF.Bindings | undefined)?.has(name) === true;
  const { data } = await parse(query, { ...others, [IS_GIVEN]: isGiven });
  const baseIRI = prologueOf(query, context.baseIRI).base;
  return [inputs.applyTo(data, notify), { ...context, baseIRI, [QUERY_TEXT]: query }];
}

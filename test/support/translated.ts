import { KeysInitQuery } from '@comunica/context-entries';
import { ActionContext } from '@comunica/core';
import { BlankNodes } from '@mapless/expressions/internal';
import type { IQuery } from '@mapless/model';
import { DataFactory } from 'rdf-data-factory';
import { translateQuery } from '../../packages/actor-optimize-query-operation-traverse/lib/algebra/queryForms';
import type { ISemanticsParts } from '../../packages/actor-optimize-query-operation-traverse/lib/values/Semantics';
import { Semantics } from '../../packages/actor-optimize-query-operation-traverse/lib/values/Semantics';
import { parseQuery } from '../../packages/actor-query-parse-sparql/lib/parseQuery';

const withoutActors = { bus: { publish: () => [] } };
const PARTS = {
  mediatorExpressionEvaluatorFactory: withoutActors,
  mediatorBindingsAggregatorFactory: withoutActors,
  mediatorTermComparatorFactory: withoutActors,
} as unknown as ISemanticsParts;

/** A query without `SERVICE` as the libraries get it, for tests that have no engine. */
export async function translated(text: string, base: string): Promise<IQuery> {
  const terms = new DataFactory();
  const context = new ActionContext({ [KeysInitQuery.dataFactory.name]: terms, [KeysInitQuery.baseIRI.name]: base });
  const semantics = new Semantics(PARTS, context, { blankNodes: new BlankNodes(), warn: () => undefined });
  return (await translateQuery(parseQuery(text, base, terms).operation, semantics)).query;
}

import type { QueryFormatType, QueryType } from '@comunica/types';
import { DataFactory } from 'rdf-data-factory';
import type { IContext, IEndpointEngine } from './options';
import type { IOrder } from './Policy';

/** A comment or a declaration at the start of a query. The group is the IRI of a `BASE`. */
const PROLOGUE = /\s*(?:#.*|VERSION\s*\S+|PREFIX[^<]*<[^>]*>|BASE\s*<([^>]*)>)/giuy;

/** The result of an order, not yet started. */
export async function prepare(engine: IEndpointEngine, order: IOrder, watch: IContext): Promise<QueryType> {
  const { query, dataset } = order;
  const context = { ...order.context, ...watch };
  if (dataset.default.length + dataset.named.length === 0) {
    return engine.query(query, context);
  }
  // The dataset of the request takes the place of the query's (SPARQL 1.1 Protocol, 2.1.4).
  const { data: algebra } = await engine.explain(query, context, 'parsed');
  const factory = new DataFactory();
  const from = {
    type: 'from',
    input: algebra.type === 'from' ? algebra.input : algebra,
    default: dataset.default.map(iri => factory.namedNode(iri)),
    named: dataset.named.map(iri => factory.namedNode(iri)),
  };
  // Algebra does not hold the base, which IRI() needs.
  for (const [, base] of query.matchAll(PROLOGUE)) {
    if (base !== undefined && URL.canParse(base, context.baseIRI)) {
      context.baseIRI = new URL(base, context.baseIRI).href;
    }
  }
  // The operator's parameters and table are in the algebra already. Only an RDF/JS `Bindings` is needed again.
  const { initialBindings } = context as { initialBindings?: { equals?: unknown } };
  const inputs = { initialBindings: initialBindings?.equals ? initialBindings : undefined, values: undefined };
  return engine.query(from as QueryFormatType, { ...context, ...inputs });
}

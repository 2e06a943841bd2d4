import { parseQuery } from '@mapless/actor-query-parse-sparql/internal/parseQuery';
import { DataFactory } from 'rdf-data-factory';

/** What the engine's parser has against a query. */
export function syntaxErrorOf(query: string, baseIRI: string): string | undefined {
  try {
    parseQuery(query, baseIRI, new DataFactory());
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

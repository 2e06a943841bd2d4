import type { IActionQueryParse, IActorQueryParseOutput } from '@comunica/bus-query-parse';
import { ActorQueryParse } from '@comunica/bus-query-parse';
import { KeysInitQuery } from '@comunica/context-entries';
import type { IActorTest, TestResult } from '@comunica/core';
import { failTest, passTestVoid } from '@comunica/core';
import { parseQuery } from './parseQuery';

/**
 * Comunica's parser actor moves `GRAPH` into the triple patterns, which changes the meaning of an `OPTIONAL`, an
 * aggregate or an empty pattern inside it. This one uses the same parser and leaves `GRAPH` where it is.
 */
export class ActorQueryParseSparqlGraphs extends ActorQueryParse {
  public async test({ queryFormat }: IActionQueryParse): Promise<TestResult<IActorTest>> {
    return (queryFormat?.language ?? 'sparql') === 'sparql'
      ? passTestVoid()
      : failTest(`${this.name} parses only SPARQL`);
  }

  public async run({ query, baseIRI, context }: IActionQueryParse): Promise<IActorQueryParseOutput> {
    return parseQuery(query, baseIRI, context.getSafe(KeysInitQuery.dataFactory));
  }
}

import type { IActionQueryParse, IActorQueryParseOutput } from '@comunica/bus-query-parse';
import { ActorQueryParse } from '@comunica/bus-query-parse';
import { KeysInitQuery } from '@comunica/context-entries';
import type { IActorTest, TestResult } from '@comunica/core';
import { ActionContextKey, failTest, passTestVoid } from '@comunica/core';
import type { IRunListeners } from '@mapless/model';
import { parseQuery } from './parseQuery';
import { noticesOfUnbound } from './unboundVariables';

/** The engine sets this where it has parameters or a table. */
const IS_GIVEN = new ActionContextKey<(variable: string) => boolean>('@mapless/actor-query-parse-sparql:isGiven');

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
    const [write, dryRun] = ['write', 'dryRun'].map(key => context.get(new ActionContextKey<boolean>(key)));
    const onNotice = context.get(new ActionContextKey<IRunListeners<unknown>['onNotice']>('onNotice'));
    const notify = (message: string): void => {
      if (!context.get(new ActionContextKey('quiet'))) {
        (onNotice ?? (() => this.logWarn(context, message)))(message, 'query');
      }
    };
    const onAssumed = (prefixes: Record<string, string>): void => {
      const shown = Object.entries(prefixes).map(([prefix, iri]) => `PREFIX ${prefix}: <${iri}>`);
      if (shown.length > 0) {
        notify(`Assumed ${shown.join(' ')}`);
      }
    };
    const bindings = context.get(KeysInitQuery.initialBindings);
    const isGiven = context.get(IS_GIVEN) ?? (bindings && ((name: string) => bindings.has(name)));
    const factory = context.getSafe(KeysInitQuery.dataFactory);
    const output = parseQuery(query, baseIRI, factory, onAssumed, dryRun || write, isGiven);
    noticesOfUnbound(output.operation, isGiven).forEach(notify);
    return output;
  }
}

import type { IActorQueryParseOutput } from '@comunica/bus-query-parse';
import type { ComunicaDataFactory } from '@comunica/types';
import { UsageError } from '@mapless/model';
import { Parser } from '@traqula/parser-sparql-1-2';
import { AstFactory } from '@traqula/rules-sparql-1-2';
import { algebraOf } from './algebraOf';
import { lazyLookahead } from './lazyLookahead';
import { explained, throwGrammarError } from './syntaxErrors';

/** Building the parser takes longer than most queries do, so there is one for the process. */
let parser: Parser | undefined;

export function parseQuery(
  query: string,
  baseIRI: string | undefined,
  dataFactory: ComunicaDataFactory,
): IActorQueryParseOutput {
  // The parser passes `errorHandler` on to its builder, though its type does not say so.
  parser ??= new Parser({
    errorHandler: throwGrammarError,
    parserConfig: { lookaheadStrategy: lazyLookahead() },
  } as ConstructorParameters<typeof Parser>[0]);
  const text = query.replace(/^\uFEFF/u, '');
  try {
    const astFactory = new AstFactory();
    const syntax = parser.parse(text, { baseIRI, astFactory });
    if (!astFactory.isQuery(syntax)) {
      throw new UsageError(
        syntax.updates.some(update => update.operation)
          ? 'This is an update, and Mapless only reads. It answers SELECT, ASK, CONSTRUCT and DESCRIBE queries.'
          : 'The query is empty. After any prefixes, it needs SELECT, ASK, CONSTRUCT or DESCRIBE.',
      );
    }
    return {
      baseIRI: syntax.context.findLast(definition => astFactory.isContextDefinitionBase(definition))?.value.value,
      operation: algebraOf(syntax, baseIRI, dataFactory),
    };
  } catch (error) {
    throw error instanceof UsageError ? error : explained(error, text);
  }
}

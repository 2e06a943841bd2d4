import type { IActorQueryParseOutput } from '@comunica/bus-query-parse';
import type { ComunicaDataFactory } from '@comunica/types';
import { NestingError, UsageError } from '@mapless/model';
import { AstFactory, completeParseContext } from '@traqula/rules-sparql-1-2';
import { algebraOf } from './algebraOf';
import { buildParser } from './grammar';
import { explained } from './syntaxErrors';

/** Building the parser takes longer than most queries do, so there is one for the process. */
let parser: ReturnType<typeof buildParser> | undefined;

export function parseQuery(
  query: string,
  baseIRI: string | undefined,
  dataFactory: ComunicaDataFactory,
  onAssumed?: (prefixes: Record<string, string>) => void,
  mayWrite?: boolean,
): IActorQueryParseOutput {
  parser ??= buildParser();
  const text = query.replace(/^\uFEFF/u, '');
  try {
    const astFactory = new AstFactory();
    const assumed: Record<string, string> = {};
    const syntax = parser(text, Object.assign(completeParseContext({ baseIRI, astFactory }), { assumed }));
    const isUpdate = !astFactory.isQuery(syntax) && syntax.updates.some(update => update.operation);
    if (!astFactory.isQuery(syntax) && !(isUpdate && mayWrite)) {
      throw new UsageError(
        isUpdate
          ? `This is an update, and Mapless only reads${mayWrite === false ? '' : ' unless it is given --write (write: true)'}. It answers SELECT, ASK, CONSTRUCT and DESCRIBE queries.`
          : 'The query is empty. After any prefixes, it needs SELECT, ASK, CONSTRUCT or DESCRIBE.',
      );
    }
    const output = algebraOf(syntax, text, baseIRI, dataFactory, assumed);
    onAssumed?.(assumed);
    return output;
  } catch (thrown) {
    const error = NestingError.inPlaceOf(thrown);
    throw error instanceof UsageError ? error : explained(error, text);
  }
}

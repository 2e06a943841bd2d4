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
  isGiven?: (variable: string) => boolean,
): IActorQueryParseOutput {
  parser ??= buildParser();
  const text = query.replace(/^\uFEFF/u, '');
  try {
    const astFactory = new AstFactory();
    const assumed: Record<string, string> = {};
    const syntax = parser(text, Object.assign(completeParseContext({ baseIRI, astFactory }), { assumed, isGiven }));
    const isUpdate = !astFactory.isQuery(syntax) && syntax.updates.some(update => update.operation);
    if (!astFactory.isQuery(syntax) && !(isUpdate && mayWrite)) {
      throw new UsageError(
        isUpdate
          ? `This is an update, and Mapless only reads${mayWrite === false ? '' : ' unless it is given --write (write: true)'}. It answers SELECT, ASK, CONSTRUCT and DESCRIBE queries.`
          : 'The query is empty. After any prefixes, it needs SELECT, ASK, CONSTRUCT or DESCRIBE.',
      );
    }
    const output = algebraOf(syntax, text, baseIRI, dataFactory, assumed);
    // The algebra has variables in the place of the star, to which a caller's table has to add its columns.
    if (isGiven && astFactory.isQuery(syntax) && astFactory.isQuerySelect(syntax)) {
      Object.assign(output.operation, { selectsAll: astFactory.isWildcard(syntax.variables[0]) });
    }
    onAssumed?.(assumed);
    return output;
  } catch (thrown) {
    const error = NestingError.inPlaceOf(thrown);
    throw error instanceof UsageError ? error : explained(error, text);
  }
}

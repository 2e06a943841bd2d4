import type { IQueryExplained, QueryFormatType, QueryType } from '@comunica/types';
import type { Algebra } from '@comunica/utils-algebra';
import { documentUrl, optionError } from '@mapless/model';
import { carryOut } from './carryOut';
import { operationsOf } from './operations';
import type { IUpdateContext, IUpdateEngine } from './options';

/** A text without any of these is a query, and need not be parsed twice. */
const KEYWORDS = /\b(?:insert|delete|load|clear|create|drop|add|move|copy)\b/iu;

/** The result of an update, not yet started. Nothing for a query. */
export async function updateOf(
  query: QueryFormatType,
  context: IUpdateContext,
  engine: IUpdateEngine,
): Promise<QueryType | undefined> {
  if (typeof query === 'string' && !KEYWORDS.test(query)) {
    return undefined;
  }
  const parse = async (): Promise<Algebra.Operation> =>
    ((await engine.run(query, { ...context, explain: 'parsed' })) as IQueryExplained).data;
  const operations = operationsOf(typeof query === 'string' ? await parse() : query);
  if (!operations) {
    return undefined;
  }
  const { destination } = context;
  if (destination !== undefined && (typeof destination !== 'string' || !documentUrl(destination))) {
    throw optionError('destination', 'takes a URL that starts with http:// or https://.');
  }
  return { resultType: 'void', execute: () => carryOut(operations, context, engine) };
}

import { jsonOf } from '@mapless/endpoint/internal/portable';
import type { Answer, Row } from './answers';
import { columnsOf, termsOf } from './answers';

/** A change as one line of JSON, whose rows are those of SPARQL's JSON format. */
export function jsonLineOf(answer: Answer): string {
  const { rows, added, removed, status, type, report } = answer;
  const columns = columnsOf(answer);
  const bindingsOf = (row: Row): object =>
    Object.fromEntries(termsOf(row, columns).map((term, at) => [columns[at], term && jsonOf(term)]));
  const change = {
    added: added.map(bindingsOf),
    removed: removed.map(bindingsOf),
    status,
    ...(type === 'boolean' && { boolean: rows.length > 0 }),
    ...(report?.complete === false && { complete: false }),
  };
  return `${JSON.stringify(change)}\n`;
}

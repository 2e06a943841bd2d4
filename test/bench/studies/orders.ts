// Runs one graph pattern in chosen orders, in this process and without sockets.
import { dependencyRespectingPlans } from '@mapless/actor-plan-patterns-zero-knowledge';
import type { IQueryContext } from '@mapless/query-sparql';
import { QueryEngine } from '@mapless/query-sparql';
import { isDeepStrictEqual } from 'node:util';
import { bagOf, rowOfBindings } from '../../reference';

export interface IOutcome {
  rows: string[];
  documents: number;
  ms: number;
}

const engine = new QueryEngine();

export function queryOf(patterns: readonly string[]): string {
  return `SELECT * { ${patterns.join(' . ')} }`;
}

/** Every dependency-respecting order that starts with the pattern at this position. */
export function ordersFrom(patterns: readonly string[], seed: number): string[][] {
  const operands = patterns.map(pattern => ({ variables: pattern.match(/\?\w+/gu) ?? [] }));
  return [...dependencyRespectingPlans(operands, seed)].map(order => order.map(position => patterns[position]));
}

export async function run(patterns: readonly string[], context: IQueryContext): Promise<IOutcome> {
  let documents = 0;
  const start = performance.now();
  const stream = await engine.queryBindings(queryOf(patterns), {
    ...context,
    onReport: end => (documents = end.documents),
  });
  const rows = await stream.toArray();
  return { ms: performance.now() - start, documents, rows: bagOf(rows.map(rowOfBindings)) };
}

export function checkRows({ rows }: IOutcome, expected: string[]): void {
  if (!isDeepStrictEqual(rows, expected)) {
    throw new Error(`${rows.length} rows are not the reference's ${expected.length}`);
  }
}

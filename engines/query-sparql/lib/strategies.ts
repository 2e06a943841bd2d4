import { messageOf } from '@mapless/model';
import type { IQueryContext, QueryEngine } from './QueryEngine';

const OPTIONS = ['follow', 'priority', 'join', 'plan'] as const;
const QUERY = 'ASK { <http://example.org/> ?p ?o }';

/** For each option that names a strategy: the names that an engine has, and those that a query would use. */
export type Strategies = Record<(typeof OPTIONS)[number], { available: string[]; chosen: string[] }>;

export async function strategiesOf(engine: QueryEngine, context: IQueryContext): Promise<Strategies> {
  const { data } = await engine.explain(QUERY, context, 'physical-json');
  const strategies: Partial<Strategies> = {};
  for (const option of OPTIONS) {
    // A bus is private to the actors on it, but it answers an unknown name with the list of its own.
    const refusal = await engine.explain(QUERY, { ...context, [option]: '?' }).then(() => '', messageOf);
    const available = /This engine has: (.+)\./u.exec(refusal)?.[1].split(', ') ?? [];
    strategies[option] = { available, chosen: [data[option]].flat() };
  }
  return strategies as Strategies;
}

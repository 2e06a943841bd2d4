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
    const { available = [] } = await engine.explain(QUERY, { ...context, [option]: '?' }).catch(error => error);
    // That rule is turned on by its own option.
    strategies[option] = {
      available: available.filter((name: string) => name !== 'follow-predicate'),
      chosen: [data[option]].flat(),
    };
  }
  return strategies as Strategies;
}

import type { IQueryExplained } from '@comunica/types';

const OPTIONS = ['follow', 'priority', 'join', 'plan'] as const;
const QUERY = 'ASK { <http://example.org/> ?p ?o }';

/** For each option that names a strategy: the names that an engine has, and those that a query would use. */
export type Strategies = Record<(typeof OPTIONS)[number], { available: string[]; chosen: string[] }>;

export async function strategiesOf(
  explain: (query: string, changes: object) => Promise<IQueryExplained>,
): Promise<Strategies> {
  const { data } = await explain(QUERY, {});
  const strategies: Partial<Strategies> = {};
  for (const option of OPTIONS) {
    // A bus is private to the actors on it, but it answers an unknown name with the list of its own.
    const { available = [] } = await explain(QUERY, { [option]: '?' }).catch(error => error);
    // That rule is turned on by its own option.
    const chosen: string[] = [data[option]].flat();
    strategies[option] = {
      available: [...new Set([...available, ...chosen])].filter(name => name !== 'follow-predicate'),
      chosen,
    };
  }
  return strategies as Strategies;
}

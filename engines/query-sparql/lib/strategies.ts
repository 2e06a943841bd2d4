type Option = 'follow' | 'priority' | 'join' | 'plan';

/** The explanation of any query names the strategies that its context chooses. */
export const SOME_QUERY = 'ASK { <http://example.org/> ?p ?o }';

/** For each option that names a strategy: the names that an engine has, and those that a query would use. */
export type Strategies = Record<Option, { available: string[]; chosen: string[] }>;

export function strategiesOf(
  names: Record<Option, string[]>,
  explanation: Record<Option, string | string[]>,
): Strategies {
  const of = (option: Option): Strategies[Option] => {
    const chosen = [explanation[option]].flat();
    // The rule follow-predicate is turned on by its own option.
    const available = [...new Set([...names[option].sort(), ...chosen])].filter(name => name !== 'follow-predicate');
    return { available, chosen };
  };
  return { follow: of('follow'), priority: of('priority'), join: of('join'), plan: of('plan') };
}

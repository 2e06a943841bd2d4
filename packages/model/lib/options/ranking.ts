import type { OptionTable } from './definitions';

export interface IRankingOptions {
  /** The link order. */
  priority: string;
  /** Fixes the order `random`. */
  randomSeed: number;
  /** For the order `oracle`: the report of an earlier run with `contributions`, as a file name or as JSON. */
  oracle: string | undefined;
  /** The report says how many solutions rest on each document. */
  contributions: boolean;
  /** The name of a further column, which holds the URLs of the documents that a row rests on. */
  provenance: string | undefined;
}

export const RANKING_OPTIONS: OptionTable<IRankingOptions> = {
  priority: {
    type: 'string',
    placeholder: 'NAME',
    default: 'guided',
    description:
      'which link is looked up next: guided, bfs, dfs, random, indegree, pagerank, rcc1, rcc2, rel1, rel2, is, ' +
      'isrcc1, isrcc2, isrel1, isrel2, oracle, or ./FILE',
  },
  randomSeed: { type: 'integer', placeholder: 'N', minimum: 0, default: 1, description: 'fixes the order random' },
  oracle: {
    type: 'string',
    placeholder: 'JSON_OR_FILE',
    default: undefined,
    description: 'for the order oracle: the report of an earlier run with --contributions',
  },
  contributions: {
    type: 'boolean',
    default: false,
    description: 'put in the report how many solutions rest on each document',
  },
  provenance: {
    type: 'string',
    placeholder: 'VARIABLE',
    default: undefined,
    description: 'add a column of this name, with the URLs of the documents that each row rests on',
  },
};

import type { OptionTable } from './definitions';

export interface IRankingOptions {
  /** The link order. */
  priority: string;
}

export const RANKING_OPTIONS: OptionTable<IRankingOptions> = {
  priority: { type: 'string', placeholder: 'NAME', default: 'bfs', description: 'which link is looked up next: bfs' },
};

import type { OptionTable } from './definitions';

export interface IJoinOptions {
  /** How a graph pattern is evaluated. */
  join: string;
  /** How its patterns are ordered. Left out, the join names the planner. */
  plan: string | undefined;
  /** The query is about a vocabulary, so a plan may start at a class or property. */
  vocabularyQuery: boolean;
  /** The iterator join requests documents before it needs them. */
  prefetch: boolean;
  /** Rewrite the query into one that has the same answer and costs less. */
  optimize: boolean;
}

export const JOIN_OPTIONS: OptionTable<IJoinOptions> = {
  join: {
    type: 'string',
    placeholder: 'NAME',
    default: 'symmetric-hash',
    description: 'how patterns are evaluated: symmetric-hash, separated, iterator (which can miss rows)',
  },
  plan: {
    type: 'string',
    placeholder: 'NAME',
    default: undefined,
    description: 'how patterns are ordered: adaptive (default), zero-knowledge (default for iterator), written',
  },
  vocabularyQuery: { type: 'boolean', default: false, description: 'let a plan start at a class or property' },
  prefetch: { type: 'boolean', default: true, description: 'make the iterator join request one document at a time' },
  optimize: { type: 'boolean', default: true, description: 'evaluate the query as it is written' },
};

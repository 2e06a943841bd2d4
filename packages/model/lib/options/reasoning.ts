import type { OptionTable } from './definitions';

export interface IReasoningOptions {
  /** What follows from the data: `none`, `rdfs` or `owl`. */
  entailment: string;
  /** URLs or files whose axioms are trusted. */
  schema: readonly string[];
  /** Look up predicates and classes for their axioms. */
  vocabularies: boolean;
  /** End the walk when functional and inverse functional properties prove the answer whole. */
  stopEarly: boolean;
}

export const REASONING_OPTIONS: OptionTable<IReasoningOptions> = {
  entailment: {
    type: 'string',
    placeholder: 'NAME',
    default: 'none',
    description: 'also match what follows from the data: none, rdfs, owl',
  },
  schema: {
    type: 'strings',
    placeholder: 'URL_OR_FILE',
    default: [],
    description: 'axioms to trust, for --entailment and --stop-early; repeatable',
  },
  vocabularies: {
    type: 'boolean',
    default: true,
    description: 'do not look up predicates and classes for their axioms',
  },
  stopEarly: {
    type: 'boolean',
    default: false,
    description: 'end the walk when functional and inverse functional properties prove the answer whole',
  },
};

import type { OptionTable } from './definitions';

export interface IWalkOptions {
  /** The link rules. */
  follow: readonly string[];
  /** Predicates whose objects are followed too. */
  followPredicate: readonly string[];
  /** Request only what the query has a demand for. */
  focus?: boolean;
  /** Skip the TREE pages and the type registrations that the query rules out. */
  prune: boolean;
  /** Request nothing outside these prefixes, seeds and JSON-LD contexts aside. */
  within: readonly string[];
  /** Open requests in all. */
  concurrency: number;
  /** Open requests for one host. */
  hostConcurrency: number;
  maxDocuments: number;
  /** Seeds have depth 0. */
  maxDepth: number;
  /** In seconds, from the first read. */
  timeout: number;
  /** In seconds, from the first read: for the whole query, evaluation included. */
  maxTime: number;
  /** In MiB. Left out, only the heap's limit bounds it. */
  maxMemory: number | undefined;
  /** The first failed document fails the query. */
  strict: boolean;
}

export const WALK_OPTIONS: OptionTable<IWalkOptions> = {
  focus: { type: 'boolean', default: false, description: 'request only the documents that the query has a demand for' },
  follow: {
    type: 'names',
    placeholder: 'RULES',
    default: ['match', 'containers', 'paging'],
    description:
      'link rules, separated by commas: none, match, bound, all, predicates, containers, paging, headers, see-also, solid',
  },
  followPredicate: {
    type: 'urls',
    placeholder: 'IRI',
    default: [],
    description: 'also follow the objects of this predicate; repeatable',
  },
  prune: {
    type: 'boolean',
    default: true,
    description: 'also visit the TREE pages and the type registrations that the query rules out',
  },
  within: {
    type: 'urls',
    placeholder: 'PREFIX',
    default: [],
    description: 'request nothing outside this prefix, seeds and JSON-LD contexts aside; repeatable',
  },
  concurrency: { type: 'integer', placeholder: 'N', minimum: 1, default: 64, description: 'open requests in all' },
  hostConcurrency: {
    type: 'integer',
    placeholder: 'N',
    minimum: 1,
    default: 16,
    description: 'open requests for one host',
  },
  maxDocuments: {
    type: 'integer',
    placeholder: 'N',
    minimum: 1,
    default: 100_000,
    description: 'stop after this many documents',
  },
  maxDepth: {
    type: 'integer',
    placeholder: 'N',
    minimum: 0,
    default: Infinity,
    description: 'go at most this many links from a seed',
  },
  timeout: {
    type: 'number',
    placeholder: 'SECONDS',
    minimum: 0.001,
    default: Infinity,
    description: 'stop the walk after this time, and answer from what has arrived',
  },
  maxTime: {
    type: 'number',
    placeholder: 'SECONDS',
    minimum: 0.001,
    default: Infinity,
    description: 'end the whole query after this time, evaluation included',
  },
  maxMemory: {
    type: 'number',
    placeholder: 'MIB',
    minimum: 1,
    default: undefined,
    description: "end the query when it holds this much memory (default: a little under the heap's limit)",
  },
  strict: { type: 'boolean', default: false, description: 'fail the query at the first failed document' },
};

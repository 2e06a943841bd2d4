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
  /** Request nothing under these prefixes. */
  exclude?: readonly string[];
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
  /** With `bounded`, `DESCRIBE` also gives what is said of the blank nodes that it comes to. */
  describe?: string;
  /** The report explains the answer, even if it has rows. */
  why?: boolean;
  /** No notice is given, and no warning is logged. */
  quiet?: boolean;
}

/** The value of `follow`, with the defaults before it if it starts with a `+` or a `-`. */
export function withDefaultRules<T>(
  follow: T | readonly T[] | undefined,
  defaults: unknown,
): T | readonly T[] | undefined {
  const rules = [follow ?? []].flat() as T[];
  const isRelative = typeof rules[0] === 'string' && /^\s*[+-]/u.test(rules[0]);
  return follow === undefined ? (defaults as T) : isRelative ? [...([defaults ?? []].flat() as T[]), ...rules] : follow;
}

export const WALK_OPTIONS: OptionTable<IWalkOptions> = {
  focus: { type: 'boolean', default: false, description: 'request only the documents that the query has a demand for' },
  follow: {
    type: 'names',
    placeholder: 'RULES',
    default: ['match', 'containers', 'paging'],
    description:
      'link rules, separated by commas: none, match, bound, all, predicates, containers, paging, headers, see-also, solid, void, or ./FILE; +A,-B changes the default ones',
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
  exclude: {
    type: 'urls',
    placeholder: 'PREFIX',
    default: [],
    description: 'request nothing under this prefix; repeatable',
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
  describe: {
    type: 'string',
    placeholder: 'FORM',
    choices: ['subject', 'bounded'],
    default: 'subject',
    description: "what DESCRIBE gives: a subject's triples, or with bounded also those of its blank nodes",
  },
  why: { type: 'boolean', default: false, description: 'explain the answer, as an empty one does unasked' },
  quiet: { type: 'boolean', default: false, description: 'no progress, hints or warnings' },
};

import type { OptionTable } from './definitions';

export interface ICacheOptions {
  /** Where the metadata cache is: a folder, `memory`, or a `redis://` URL. */
  cache: string | undefined;
  /** Also visit the documents that the cache holds relevant. */
  cacheSeeds: boolean;
  /** In MiB. Left out, the store's own bound holds. */
  cacheSize: number | undefined;
  /** Whose part of the cache a query fills. `public` is the part that everyone reads. */
  cacheIdentity: string | undefined;
}

export const CACHE_OPTIONS: OptionTable<ICacheOptions> = {
  cache: {
    type: 'string',
    placeholder: 'WHERE',
    default: undefined,
    description: 'keep statistics about documents, to rank links by: a folder, memory, or redis://HOST:PORT',
  },
  cacheSeeds: {
    type: 'boolean',
    default: false,
    description: 'also visit documents that the cache holds relevant; with --focus, those that answer a demand',
  },
  cacheSize: {
    type: 'number',
    placeholder: 'MIB',
    minimum: 0.1,
    default: undefined,
    description: 'the size beyond which the cache drops its oldest entries (default: 1024, in memory 64)',
  },
  cacheIdentity: {
    type: 'string',
    placeholder: 'NAME',
    default: undefined,
    description: 'keep what this query learns from every other identity',
  },
};

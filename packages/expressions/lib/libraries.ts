/* eslint-disable @typescript-eslint/no-require-imports -- Few queries need these, and `import()` would not be synchronous. */
import type * as Legacy from '@noble/hashes/legacy';
import type * as Sha2 from '@noble/hashes/sha2';
import type * as Utils from '@noble/hashes/utils';
import type * as Re2 from 're2js';
import type * as Uuid from 'uuid';

function once<T>(load: () => T): () => T {
  let loaded: T | undefined;
  return () => (loaded ??= load());
}

/** The libraries that are loaded when a query first needs them. */
export const libraries = {
  re2: once<typeof Re2>(() => require('re2js')),
  uuid: once<typeof Uuid>(() => require('uuid')),
  hashes: once<typeof Legacy & typeof Sha2 & typeof Utils>(() => ({
    ...require('@noble/hashes/legacy'),
    ...require('@noble/hashes/sha2'),
    ...require('@noble/hashes/utils'),
  })),
  unicodeBlocks: once<{ category: string; range: [number, number] }[]>(() => require('unicode-range-json')),
};

/** Has to be awaited before a function is compiled. It has work to do only in a browser. */
export const prepareFunction: (name: string) => Promise<void> | undefined = () => undefined;

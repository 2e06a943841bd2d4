// A browser can load a library only ahead of the function that needs it.
import type * as Node from './libraries';
import { loadPatternClass } from './regex/patternClass.browser';

type Libraries = typeof Node.libraries;

const WITH_PATTERNS = /^(?:regex|replace)$/u;

const loaded: Partial<Record<keyof Libraries, unknown>> = {};
const LOADERS: [functions: RegExp, library: keyof Libraries, load: () => Promise<unknown>][] = [
  [WITH_PATTERNS, 're2', () => import('re2js')],
  [WITH_PATTERNS, 'unicodeBlocks', async () => (await import('unicode-range-json' as string)).default],
  [/uuid$/u, 'uuid', () => import('uuid')],
  [
    /^(?:md5|sha\d+)$/u,
    'hashes',
    async () =>
      Object.assign(
        {},
        ...(await Promise.all([
          import('@noble/hashes/legacy'),
          import('@noble/hashes/sha2'),
          import('@noble/hashes/utils'),
        ])),
      ),
  ],
];

export const libraries = Object.fromEntries(
  LOADERS.map(([, library]) => [library, () => loaded[library]]),
) as Libraries;

export async function prepareFunction(name: string): Promise<void> {
  await (WITH_PATTERNS.test(name) && loadPatternClass());
  for (const [, library, load] of LOADERS.filter(([functions]) => functions.test(name))) {
    loaded[library] ??= await load();
  }
}

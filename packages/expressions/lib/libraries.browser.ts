// A browser can load a library only ahead of the function that needs it.
import type * as Node from './libraries';

type Libraries = typeof Node.libraries;

const loaded: Partial<Record<keyof Libraries, unknown>> = {};
const LOADERS: [functions: RegExp, library: keyof Libraries, load: () => Promise<unknown>][] = [
  [/^(?:regex|replace)$/u, 're2', () => import('re2js')],
  [/^(?:regex|replace)$/u, 'unicodeBlocks', async () => (await import('unicode-range-json' as string)).default],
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
  for (const [, library, load] of LOADERS.filter(([functions]) => functions.test(name))) {
    loaded[library] ??= await load();
  }
}

// A browser loads the code for regular expressions only for a query that has one.
import type { Pattern } from './Pattern';

let loaded: typeof Pattern;

export const patternClass = (): typeof Pattern => loaded;

export async function loadPatternClass(): Promise<void> {
  loaded = (await import('./Pattern')).Pattern;
}

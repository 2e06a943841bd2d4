import { documentUrl } from './documents';
import type { IWalkOptions } from './options/walk';

/** The part of the Web that links may lead to. */
export class Scope {
  private readonly within: string[];
  private readonly exclude: string[];

  public constructor({ within, exclude = [] }: Pick<IWalkOptions, 'within' | 'exclude'>) {
    // Normalized, `http://example.org` ends in a slash, and so is no prefix of `http://example.org.test/`.
    [this.within, this.exclude] = [within, exclude].map(prefixes => prefixes.map(prefix => documentUrl(prefix)!));
  }

  /** Throws for a normalized URL that is out of bounds. */
  public check(url: string): void {
    const bar = this.barOf(url);
    if (bar) {
      throw new Error(`${url.split('?', 1)[0]} is ${bar}`);
    }
  }

  /** Whether a list of seeds may lead to another list. Like a seed, that may lie outside `within`, if it is on the same host. */
  public admitsList(url: string, from: string): boolean {
    const bar = this.barOf(url);
    return !bar || (bar === 'outside --within' && new URL(url).origin === new URL(from).origin);
  }

  /** What keeps a normalized URL out, in words. */
  public barOf(url: string): 'under --exclude' | 'outside --within' | undefined {
    const isUnder = (prefix: string): boolean => url.startsWith(prefix);
    if (this.exclude.some(isUnder)) {
      return 'under --exclude';
    }
    return this.within.length === 0 || this.within.some(isUnder) ? undefined : 'outside --within';
  }
}

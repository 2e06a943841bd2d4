import type { ICrawlTask } from '@mapless/metadata';
import { digestOf } from '@mapless/metadata/internal';

/** A URL to visit, and how the crawl came to it. */
export interface ITask extends ICrawlTask {
  /** Counted only under a bound on the depth. */
  depth: number;
  /** It may lead to a private address. */
  trusted: boolean;
  /** How many redirects in a row led here. */
  redirects: number;
  /** No link leads here any more. It is looked up only to see whether it is gone. */
  isOrphan?: boolean;
}

/** A URL is taken up again if a shorter or a trusted way to it turns up. That needs no second request. */
export function idOf({ url, depth, trusted }: ITask): string {
  return `${digestOf(url)}${digestOf(`${url}/`)}-${depth}${trusted ? 't' : ''}`;
}

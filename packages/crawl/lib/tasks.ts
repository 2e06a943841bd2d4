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
  /** Set for a seed, which may be a list of further seeds: its type, or an empty string for a plain URL. */
  seedType?: string;
  /** No link leads here any more. It is looked up only to see whether it is gone. */
  isOrphan?: boolean;
}

/** A URL is taken up again if a shorter or a trusted way to it turns up. That needs no second request. */
export function idOf({ url, depth, trusted, seedType }: ITask): string {
  return `${digestOf(url)}${digestOf(`${url}/`)}-${depth}${trusted ? 't' : ''}${seedType ? `-${digestOf(seedType)}` : ''}`;
}

// What `mapless cache fill` keeps beside the summaries. Any change but a new optional field takes a new FORMAT_VERSION.
import { fingerprintOf } from '@mapless/model';
import { check, parsed } from './entries';
import { pack } from './fingerprints';
import type { Entry } from './store';

/** The last look-up of a URL by a fill. */
export interface IVisit {
  url: string;
  /** The seeds and bounds of that fill, as a fingerprint, and the time at which it began. */
  crawl: string;
  run: number;
  /** Where it redirects, or all that its document links to. */
  links: string[];
  redirects?: boolean;
  /** Set for a list of seeds, such as a sitemap: the seeds that have a type. The others are its `links`. */
  typedSeeds?: { type: string; url: string }[];
  /** It was answered from a private address. */
  private?: boolean;
  /** It had no document. */
  empty?: boolean;
  etag?: string;
  lastModified?: string;
  /** The digest of the summary that `etag` and `lastModified` stand for. A query may have replaced that summary since. */
  digest?: string;
  /** What went wrong in this look-up. */
  failure?: { reason: string; status?: number };
  /** Under `--report`: a hash of the triples, and how the document differs from that of the visit before. */
  content?: number;
  change?: 'added' | 'changed' | 'gone';
}

export function visitPrefix(partition: string): string {
  return `${partition}/v/`;
}

export function visitKey(partition: string, url: string): string {
  return visitPrefix(partition) + pack([fingerprintOf(url)]);
}

/** The key that says that a fill without a shared queue has begun and not ended. */
export function runKey(partition: string, crawl: string): string {
  return `${partition}/r/${crawl}`;
}

export function isFillKey(key: string): boolean {
  return ['v', 'r'].includes(key.split('/')[1]);
}

export function digestOf(text: string): string {
  return pack([fingerprintOf(`-${text.replaceAll('#', '%23')}`)]);
}

/** A link to the document's own host is kept as its path. */
export function visitEntry(partition: string, { url, links, ...rest }: IVisit, seen: number): Entry {
  const root = new URL('/', url).href;
  const short = links.map(link => (link.startsWith(root) ? link.slice(root.length - 1) : link));
  return [visitKey(partition, url), JSON.stringify([seen, url, rest, short])];
}

export function parseVisit(value: string): IVisit {
  const [, url, rest, links] = parsed(value);
  check(
    URL.canParse(url) &&
      typeof rest === 'object' &&
      Array.isArray(links) &&
      links.every(link => typeof link === 'string'),
  );
  const { origin } = new URL(url);
  return { ...(rest as IVisit), url, links: links.map(link => (link.startsWith('/') ? origin + link : link)) };
}

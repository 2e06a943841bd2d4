// The files of a published index, which docs/publishing.md specifies. Changing them takes a new INDEX_VERSION.
import type { Group } from './BacklinkTable';
import { BacklinkTable } from './BacklinkTable';

export const INDEX_VERSION = 1;
export const WILDCARD_FILE = 'wildcard.json';

export function shardFile(number: number): string {
  return `${number}.json`;
}

/** The number of the shard that has a key. `starts` says where each shard but the first begins, in ascending order. */
export function shardOf(key: string, starts: readonly string[]): number {
  return starts.findLastIndex(start => start <= key) + 1;
}

export function commonPrefix(left: string, right: string): string {
  let length = 0;
  while (length < left.length && left[length] === right[length]) {
    length++;
  }
  return left.slice(0, length);
}

/** The text depends only on the content, and not on the order in which the documents were added. */
export function formatShard(entries: readonly [key: string, Group[]][]): string {
  const urls = entries.flatMap(([, groups]) => groups.flatMap(([, , documents]) => documents));
  const prefix = urls.reduce(commonPrefix, urls[0] ?? '');
  const nameOf = ([predicate, classes]: Group): string => JSON.stringify([predicate, classes]);
  const shortened = (groups: Group[]): Group[] =>
    groups
      .toSorted((left, right) => (nameOf(left) < nameOf(right) ? -1 : 1))
      .map(([predicate, classes, documents]) => [
        predicate,
        classes,
        documents.map(url => url.slice(prefix.length)).sort(),
      ]);
  const backlinks = Object.fromEntries(entries.map(([key, groups]) => [key, shortened(groups)]));
  return `${JSON.stringify({ prefix, backlinks })}\n`;
}

/** Throws for a text that is no shard. */
export function parseShard(text: string): BacklinkTable {
  let shard: { prefix?: unknown; backlinks?: unknown } | null;
  try {
    shard = JSON.parse(text);
  } catch {
    throw new Error('Not a shard of an index, since it is not JSON');
  }
  const { prefix, backlinks } = shard ?? {};
  const entries = typeof backlinks === 'object' && backlinks ? Object.entries(backlinks) : undefined;
  if (typeof prefix !== 'string' || !entries?.every(([, groups]) => Array.isArray(groups) && groups.every(isGroup))) {
    throw new Error('Not a shard of an index, since its "prefix" or its "backlinks" is missing or malformed');
  }
  const expanded = (groups: Group[]): Group[] =>
    groups.map(([predicate, classes, documents]) => [predicate, classes, documents.map(rest => prefix + rest)]);
  return new BacklinkTable(new Map(entries.map(([key, groups]) => [key, expanded(groups)])));
}

function isGroup(group: unknown): boolean {
  const areStrings = (list: unknown): boolean => Array.isArray(list) && list.every(item => typeof item === 'string');
  return (
    Array.isArray(group) &&
    typeof group[0] === 'string' &&
    (group[1] === null || areStrings(group[1])) &&
    areStrings(group[2])
  );
}

// The work of `mapless cache`. Each task gives the text to print.
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import path from 'node:path';
import type { IMetadataStore } from '@mapless/metadata';
import { FORMAT_VERSION, seenOf, sizeOf } from '@mapless/metadata';
import {
  DESCRIPTION_MARK,
  isFillKey,
  isSummaryKey,
  pagesOf,
  parseSummary,
  summaryEntry,
  summaryPrefix,
  toVoid,
  urlIn,
  VOID_PREFIXES,
  VoidReader,
} from '@mapless/metadata/internal';
import type { ISummary } from '@mapless/model';
import { messageOf, printable, UsageError } from '@mapless/model';
import { Parser, Writer } from 'n3';
import { readText } from '@mapless/configure/internal/readText';
import type { TextOutput } from '../standardOutput';

const BATCH = 2000;
const SHOWN = 10;

export async function describeCache(store: IMetadataStore, partition: string): Promise<string> {
  const counts = { documents: 0, redirects: 0, terms: 0, others: 0, bytes: 0, oldest: Infinity, newest: -Infinity };
  const tallies = {
    Hosts: new Map<string, number>(),
    Classes: new Map<string, number>(),
    Predicates: new Map<string, number>(),
  };
  const add = (tally: Map<string, number>, key: string, count: number): unknown =>
    tally.set(key, (tally.get(key) ?? 0) + count);
  for await (const entries of pagesOf(store)) {
    for (const [key, value] of entries) {
      counts.bytes += sizeOf([key, value]);
      if (key.startsWith(summaryPrefix(partition))) {
        const { url, seen, redirect, classes, predicates } = parseSummary(value);
        counts[redirect === undefined ? 'documents' : 'redirects']++;
        counts.oldest = Math.min(counts.oldest, seen);
        counts.newest = Math.max(counts.newest, seen);
        add(tallies.Hosts, url.split('/')[2], 1);
        classes.forEach((instances, iri) => add(tallies.Classes, iri, instances));
        predicates.forEach(({ triples }, iri) => add(tallies.Predicates, iri, triples));
      } else if (!isFillKey(key)) {
        counts[key.startsWith(`${partition}/`) ? 'terms' : 'others']++;
      }
    }
  }
  const { documents, redirects, terms, others, bytes, oldest, newest } = counts;
  const seen = [oldest, newest].filter(Number.isFinite).map(time => new Date(time).toISOString());
  return [
    `Format:      ${FORMAT_VERSION}`,
    `Size:        ${(bytes / 2 ** 20).toFixed(2)} MiB`,
    `Documents:   ${documents}`,
    `Redirects:   ${redirects}`,
    `Hierarchies: ${terms}`,
    `Seen:        ${seen.join(' to ') || 'nothing'}`,
    `Entries of other identities: ${others}`,
    ...Object.entries(tallies).flatMap(([title, tally]) => commonest(title, tally)),
    '',
  ].join('\n');
}

function commonest(title: string, tally: ReadonlyMap<string, number>): string[] {
  const top = [...tally].sort((left, right) => right[1] - left[1] || (left[0] < right[0] ? -1 : 1)).slice(0, SHOWN);
  const heading = `\n${title}${tally.size > SHOWN ? `, the first ${SHOWN} of ${tally.size}` : ''}:`;
  return top.length > 0
    ? [heading, ...top.map(([key, count]) => `${String(count).padStart(10)}  ${printable(key)}`)]
    : [];
}

/** Removes the entries that meet `before` and `prefixes`, if either is given, and then the oldest beyond the size. */
export async function removeEntries(
  store: IMetadataStore,
  { before, prefixes, maxBytes }: { before?: number; prefixes?: string[]; maxBytes: number },
): Promise<string> {
  const isChosen = (key: string, value: string): boolean =>
    seenOf(value) <= (before ?? (prefixes ? Infinity : -1)) &&
    (!prefixes || ((isSummaryKey(key) || isFillKey(key)) && isUnder(urlIn(value), prefixes)));
  const doomed: string[] = [];
  const kept: { key: string; seen: number; size: number }[] = [];
  for await (const entries of pagesOf(store)) {
    for (const [key, value] of entries) {
      if (isChosen(key, value)) {
        doomed.push(key);
      } else {
        kept.push({ key, seen: seenOf(value), size: sizeOf([key, value]) });
      }
    }
  }
  // What a fill keeps for itself goes along with the summaries, and is not counted.
  const count = (keys: string[]): number => keys.filter(key => !isFillKey(key)).length;
  const total = count(doomed) + count(kept.map(({ key }) => key));
  let room = maxBytes;
  kept.sort((left, right) => right.seen - left.seen).forEach(({ key, size }) => (room -= size) < 0 && doomed.push(key));
  for (let start = 0; start < doomed.length; start += BATCH) {
    await store.delete(doomed.slice(start, start + BATCH));
  }
  return `Removed ${count(doomed)} of ${total} entries.\n`;
}

export async function exportCache(
  store: IMetadataStore,
  partition: string,
  prefixes: readonly string[] | undefined,
  out: TextOutput,
): Promise<void> {
  // The command tells of a failure at its end.
  let failure: Error | undefined;
  out.on('error', error => (failure ??= error));
  const writer = new Writer(out, { prefixes: VOID_PREFIXES, end: false });
  for await (const summary of summariesUnder(store, partition, prefixes)) {
    if (!failure) {
      writer.addQuads(toVoid(summary));
    }
    if (out.writableNeedDrain && !failure) {
      await once(out, 'drain').catch(() => undefined);
    }
  }
  writer.end();
}

/** The summaries of one part of the cache; with `prefixes`, only those of the URLs under one of them. */
export async function* summariesUnder(
  store: IMetadataStore,
  partition: string,
  prefixes: readonly string[] | undefined,
): AsyncGenerator<ISummary> {
  for await (const entries of pagesOf(store, summaryPrefix(partition))) {
    yield* entries.map(([, value]) => parseSummary(value)).filter(({ url }) => !prefixes || isUnder(url, prefixes));
  }
}

/** Reads the whole file first, so that a malformed one imports nothing. */
export async function readVoid(file: string, baseIRI?: string): Promise<ISummary[]> {
  const inFolder = path.join(file, 'void.ttl');
  const text = readText(existsSync(inFolder) ? inFolder : file, 'VoID file');
  const reader = new VoidReader();
  try {
    if (text.startsWith(DESCRIPTION_MARK)) {
      throw new Error(
        'an index from export --folder has only backlinks, and no summaries. A query uses it with --focus --follow +void. ' +
          'To move a cache, export it without --folder',
      );
    }
    if (text) {
      await new Promise<void>((resolve, reject) => {
        new Parser({ baseIRI }).parse(text, (error, quad) =>
          error ? reject(error) : quad ? reader.add(quad) : resolve(),
        );
      });
    }
    const summaries = [...reader.summaries(Date.now())];
    if (summaries.length === 0) {
      throw new Error('it describes no dataset that has an HTTP URL. For relative IRIs, give --base-iri');
    }
    return summaries;
  } catch (cause) {
    throw new UsageError(`Cannot import ${file}: ${messageOf(cause).replace(/\.$/u, '')}.`, { cause });
  }
}

export async function importCache(
  store: IMetadataStore,
  partition: string,
  summaries: readonly ISummary[],
  maxBytes: number,
): Promise<string> {
  let imported = 0;
  for (let start = 0; start < summaries.length; start += BATCH) {
    const entries = summaries.slice(start, start + BATCH).map(summary => summaryEntry(partition, summary));
    const stored = await store.get(entries.map(([key]) => key));
    const newer = entries.filter(([, value], at) => stored[at] === undefined || seenOf(stored[at]) <= seenOf(value));
    await store.put(newer, maxBytes);
    imported += newer.length;
  }
  const older = summaries.length - imported;
  return `Imported ${imported} of ${summaries.length} entries${older > 0 ? '; the cache has seen the others since' : ''}.\n`;
}

function isUnder(url: string, prefixes: readonly string[]): boolean {
  return prefixes.some(prefix => url.startsWith(prefix));
}

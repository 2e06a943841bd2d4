// The stored form of summaries and hierarchies. Changing it takes a new FORMAT_VERSION.
import type { IPredicateSummary, ISummary } from '@mapless/model';
import { fingerprintOf } from '@mapless/model';
import { isPacked, pack, unpack } from './fingerprints';
import type { Entry } from './store';

export function summaryPrefix(partition: string): string {
  return `${partition}/d/`;
}

export function isSummaryKey(key: string): boolean {
  return key.split('/')[1] === 'd';
}

export function summaryKey(partition: string, fingerprint: number): string {
  return summaryPrefix(partition) + pack([fingerprint]);
}

export function summaryEntry(partition: string, summary: ISummary): Entry {
  return [summaryKey(partition, fingerprintOf(summary.url)), formatSummary(summary)];
}

export function formatSummary({ url, seen, redirect, classes, predicates }: ISummary): string {
  const rows = [];
  for (const [iri, { triples, subjects, objects }] of predicates) {
    rows.push([iri, triples, pack(subjects), pack(objects)]);
  }
  return JSON.stringify([seen, url, redirect ?? null, [...classes], rows]);
}

export function parseSummary(value: string): ISummary {
  const [seen, url, redirect, classes, rows] = parsed(value);
  check((redirect === null || typeof redirect === 'string') && Array.isArray(classes) && Array.isArray(rows));
  check(classes.every(isCount));
  const predicates = new Map<string, IPredicateSummary>();
  for (const row of rows) {
    check(isCount(row) && isPacked(row[2]) && isPacked(row[3]));
    predicates.set(row[0], { triples: row[1], subjects: unpack(row[2]), objects: unpack(row[3]) });
  }
  return {
    url,
    seen,
    redirect: redirect ?? undefined,
    classes: new Map(classes.map(([iri, count]) => [iri, count])),
    predicates,
  };
}

export function hierarchyKey(partition: string, term: string): string {
  return `${partition}/t/${pack([fingerprintOf(term.replaceAll('#', '%23'))])}`;
}

/** The classes, or the properties, that are directly under a term. */
export function hierarchyEntry(partition: string, term: string, narrower: readonly string[], seen: number): Entry {
  return [hierarchyKey(partition, term), JSON.stringify([seen, term, narrower])];
}

export function parseHierarchy(value: string): string[] {
  const [, , narrower] = parsed(value);
  check(Array.isArray(narrower) && narrower.every(term => typeof term === 'string'));
  return narrower;
}

function parsed(value: string): [number, string, ...unknown[]] {
  let fields: unknown;
  try {
    fields = JSON.parse(value);
  } catch {
    check(false);
  }
  check(Array.isArray(fields) && Number.isSafeInteger(fields[0]) && typeof fields[1] === 'string');
  return fields as [number, string];
}

function isCount(row: unknown): row is [string, number, ...unknown[]] {
  return Array.isArray(row) && typeof row[0] === 'string' && Number.isSafeInteger(row[1]) && row[1] >= 0;
}

function check(condition: boolean): asserts condition {
  if (!condition) {
    throw new Error('it is damaged: an entry cannot be read');
  }
}

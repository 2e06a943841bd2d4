// The stored form of summaries and hierarchies. Changing it takes a new FORMAT_VERSION.
import type { IPredicateSummary, ISummary } from '@mapless/model';
import { fingerprintOf } from '@mapless/model';
import { isPacked, pack, unpack } from './fingerprints';
import { areRecords, coarseRecordsOf } from './records';
import type { Entry } from './store';
import { recordsIn } from './store';

export interface IIndexedSummary extends ISummary {
  /** Its records in a row. Left out, they are made from the fingerprints of its predicates. */
  readonly index?: string;
}

export function summaryPrefix(partition: string): string {
  return `${partition}/d/`;
}

export function isSummaryKey(key: string): boolean {
  return key.split('/')[1] === 'd';
}

export function summaryKey(partition: string, fingerprint: number): string {
  return summaryPrefix(partition) + pack([fingerprint]);
}

export function summaryEntry(partition: string, summary: IIndexedSummary): Entry {
  return [summaryKey(partition, fingerprintOf(summary.url)), formatSummary(summary)];
}

export function formatSummary(summary: IIndexedSummary): string {
  const { url, seen, redirect, classes, predicates, index = coarseRecordsOf(summary) } = summary;
  const rows = [];
  for (const [iri, { triples, subjects, objects }] of predicates) {
    rows.push([iri, triples, pack(subjects), pack(objects)]);
  }
  return JSON.stringify([seen, url, redirect ?? null, [...classes], rows, { index }]);
}

/** The value that an entry of format 1 has in format 2. Any other stays as it is. */
export function upgraded([key, value]: Entry): string {
  return isSummaryKey(key) && recordsIn(value) === undefined ? formatSummary(parseSummary(value)) : value;
}

/** The URL of a summary or a visit, without the work of reading the rest. */
export function urlIn(value: string): string {
  return parsed(`${/^\[\d+,"(?:[^"\\]|\\.)*"/u.exec(value)?.[0]}]`)[1];
}

export function parseSummary(value: string): IIndexedSummary {
  const [seen, url, redirect, classes, rows] = parsed(value);
  check((redirect === null || typeof redirect === 'string') && Array.isArray(classes) && Array.isArray(rows));
  const index = recordsIn(value);
  check(classes.every(isCount) && (index === undefined || areRecords(index)));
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
    index,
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

export function parsed(value: string): [number, string, ...unknown[]] {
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

export function check(condition: boolean): asserts condition {
  if (!condition) {
    throw new Error('it is damaged: an entry cannot be read');
  }
}

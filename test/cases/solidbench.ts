// SolidBench's queries and their answers, from the shared folder.
import { termOf, valueOf } from '@mapless/expressions/internal';
import type * as RDF from '@rdfjs/types';
import { readdirSync, readFileSync } from 'node:fs';
import * as path from 'node:path';
import { DataFactory } from 'rdf-data-factory';
import type { Row } from '../reference';
import { bagOf, rowsOfJson } from '../reference';
import { sharedPath } from '../support/shared';

export const DATA = 'data/solidbench.nq.gz';
const CASES = 'cases/solidbench';

export const missing = [DATA, CASES].find(name => !sharedPath(name));

/** The answers to these are given without their `LIMIT`. */
const LIMITS: Partial<Record<string, number>> = { 'discover-8': 10, 'short-2': 10 };

/** How many rows rest on documents that nothing links to. Under a `LIMIT`, the next in order take their places. */
const UNREACHABLE: Partial<Record<string, number>> = { 'complex-5': 2 };

export interface ICase {
  name: string;
  query: string;
  answer: Row[];
  /** The answer has only rows that links lead to. */
  isReachable?: boolean;
}

export interface IVerdict {
  /** The rows of the whole answer. */
  whole: number;
  /** Those of them that were given. */
  found: number;
  /** Rows that are not in the whole answer, as a count over too few documents is not. */
  others: number;
  /** It has every row that links lead to. */
  isRight: boolean;
}

export function cases(): ICase[] {
  const read = (file: string): string => readFileSync(path.join(sharedPath(CASES)!, file), 'utf8');
  return (missing ? [] : readdirSync(sharedPath(CASES)!))
    .filter(file => file.endsWith('.rq'))
    .map(file => path.basename(file, '.rq'))
    .sort((left, right) => left.localeCompare(right, 'en', { numeric: true }))
    .map(name => ({ name, query: read(`${name}.rq`), answer: rowsOfJson(read(`${name}.srj`)) }));
}

export function judge({ name, query, answer, isReachable }: ICase, rows: Row[]): IVerdict {
  const open = comparable(answer, query);
  const others = comparable(rows, query).filter(
    row => !open.includes(row) || !open.splice(open.indexOf(row), 1),
  ).length;
  const whole = Math.min(answer.length, LIMITS[name] ?? Infinity);
  const found = rows.length - others;
  const unreachable = isReachable ? 0 : (UNREACHABLE[name] ?? 0);
  return { whole, found, others, isRight: others <= unreachable && found === whole - unreachable };
}

const DF = new DataFactory();

/** Numbers and dates go by value, and a `GROUP_CONCAT` as a set. */
export function comparable(rows: Row[], query: string): string[] {
  const respell = (term: RDF.Term): RDF.Term => {
    const value = valueOf(term);
    if (value.kind === 'string') {
      return query.includes('GROUP_CONCAT') ? DF.literal(term.value.split(', ').sort().join(', ')) : term;
    }
    return value.kind === 'opaque' ? term : termOf({ ...value, term: undefined });
  };
  return bagOf(rows.map(row => Object.fromEntries(Object.entries(row).map(([name, term]) => [name, respell(term)]))));
}

import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'n3';
import { isDeepStrictEqual } from 'node:util';
import { type Answer, bagOf, type Row, sequenceOf } from '../reference';

const XSD = 'http://www.w3.org/2001/XMLSchema#';
const NUMERIC = new Set(['integer', 'decimal', 'float', 'double'].map(name => XSD + name));
const SHOWN_ROWS = 12;

export interface IComparison {
  /** Whether repeated rows count once. */
  asSet: boolean;
  /** The variables whose values must come in the same order, or `rows` when whole rows must. */
  order: string[] | 'rows';
}

/** Lines that say how an answer differs from the expected one; none when they agree. */
export function differences(expected: Answer, actual: Answer, { asSet, order }: IComparison): string[] {
  const [wanted, given] = [expected, actual].map(rows => (asSet ? distinct(rows) : rows).map(byValue));
  const [wantedBag, givenBag] = [wanted, given].map(bagOf);
  if (!isDeepStrictEqual(wantedBag, givenBag)) {
    return [
      `Expected ${wanted.length} rows, got ${given.length}`,
      ...list('missing', without(wantedBag, givenBag)),
      ...list('extra', without(givenBag, wantedBag)),
    ];
  }
  // Rows that tie on the sort keys may come in any order.
  const keysOf = (row: Row): Row =>
    Object.fromEntries(Object.entries(row).filter(([name]) => order === 'rows' || order.includes(name)));
  const [wantedOrder, givenOrder] = [wanted, given].map(rows => sequenceOf(rows.map(keysOf)));
  return isDeepStrictEqual(wantedOrder, givenOrder)
    ? []
    : ['The rows are in the wrong order', ...list('expected', wantedOrder), ...list('got', givenOrder)];
}

function distinct(rows: Row[]): Row[] {
  const keyOf = (row: Row): string =>
    bagOf([row]) +
    JSON.stringify(
      Object.keys(row)
        .sort()
        .map(name => row[name].value),
    );
  return [...new Map(rows.map(row => [keyOf(row), row])).values()];
}

/** SPARQL leaves the spelling of a computed number open, so numbers compare by datatype and value. */
function byValue(row: Row): Row {
  const respell = (term: RDF.Term): RDF.Term =>
    term.termType === 'Literal' && NUMERIC.has(term.datatype.value) && /^[+-]?[\d.]+(?:e[+-]?\d+)?$/iu.test(term.value)
      ? DataFactory.literal(String(Number(term.value)), term.datatype)
      : term;
  return Object.fromEntries(Object.entries(row).map(([name, term]) => [name, respell(term)]));
}

function without(bag: string[], other: string[]): string[] {
  const rest = [...bag];
  for (const line of other) {
    if (rest.includes(line)) {
      rest.splice(rest.indexOf(line), 1);
    }
  }
  return rest;
}

function list(label: string, lines: string[]): string[] {
  const shown = lines
    .slice(0, SHOWN_ROWS)
    .map(line => `${label}: ${line.replaceAll(XSD, 'xsd:') || '(empty row, or true)'}`);
  return lines.length > SHOWN_ROWS ? [...shown, `${label}: and ${lines.length - SHOWN_ROWS} more`] : shown;
}

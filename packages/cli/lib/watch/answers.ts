import type { ILiveAnswer } from '@mapless/model';
import { formatTerm } from '@mapless/model';
import type * as RDF from '@rdfjs/types';

export type Row = RDF.Bindings | RDF.Quad;
export type Answer = ILiveAnswer<Row>;

const PLACES = ['subject', 'predicate', 'object'] as const;

export function columnsOf({ type, variables = [] }: Answer): string[] {
  return type === 'quads' ? [...PLACES] : variables.map(({ value }) => value);
}

export function termsOf(row: Row, columns: readonly string[]): (RDF.Term | undefined)[] {
  return 'termType' in row ? PLACES.map(place => row[place]) : columns.map(name => row.get(name));
}

/** The answer, with its difference from the rows of another run. */
export function changedSince(earlier: readonly Row[], answer: Answer): Answer {
  const columns = columnsOf(answer);
  const unmatched = new Map<string, Row[]>();
  for (const row of earlier) {
    const key = keyOf(termsOf(row, columns));
    unmatched
      .set(key, unmatched.get(key) ?? [])
      .get(key)!
      .push(row);
  }
  const added = answer.rows.filter(row => !unmatched.get(keyOf(termsOf(row, columns)))?.pop());
  const removed = new Set([...unmatched.values()].flat());
  return { ...answer, added, removed: earlier.filter(row => removed.has(row)) };
}

/** Two runs label their blank nodes differently, so those are numbered within the row. */
function keyOf(terms: readonly (RDF.Term | undefined)[]): string {
  const blanks: string[] = [];
  const partOf = (term?: RDF.Term): unknown => {
    if (term?.termType === 'BlankNode') {
      return blanks.includes(term.value) ? blanks.indexOf(term.value) : blanks.push(term.value) - 1;
    }
    return term?.termType === 'Quad' ? PLACES.map(place => partOf(term[place])) : term && formatTerm(term);
  };
  return JSON.stringify(terms.map(partOf));
}

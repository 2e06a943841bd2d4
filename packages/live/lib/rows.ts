import type { ILiveAnswer } from '@mapless/model';
import { formatTerm } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { BlankLabels, Tuple } from './BlankLabels';
import { termsOf } from './BlankLabels';

export type Row = RDF.Bindings | RDF.Quad;

export type Difference = Pick<ILiveAnswer<Row>, 'rows' | 'added' | 'removed'>;

const keys = new WeakMap<Row, string>();

/**
 * Compares two answers as multisets. A row that is in both keeps its old object, and if nothing has changed, so do `rows`.
 * @param isOrdered Takes the order of `after`. Otherwise, old rows stay in their order, and new ones come last.
 */
export function differenceOf(before: readonly Row[], after: readonly Row[], isOrdered: boolean): Difference {
  // The rows that are equal form a chain, from the first to the last.
  const first = new Map<string, number | undefined>();
  const next = new Array<number | undefined>(before.length);
  for (let at = before.length - 1; at >= 0; at--) {
    const key = keyOf(before[at]);
    next[at] = first.get(key);
    first.set(key, at);
  }
  const stays = new Uint8Array(before.length);
  const added: Row[] = [];
  const inOrder = after.map(row => {
    const key = keyOf(row);
    const at = first.get(key);
    if (at === undefined) {
      added.push(row);
      return row;
    }
    first.set(key, next[at]);
    stays[at] = 1;
    return before[at];
  });
  const rows = isOrdered ? inOrder : [...before.filter((_, at) => stays[at]), ...added];
  const isSame = rows.length === before.length && rows.every((row, at) => row === before[at]);
  return { rows: isSame ? before : rows, added, removed: before.filter((_, at) => !stays[at]) };
}

/**
 * Gives lasting labels to the blank nodes that a run has numbered as they came: those of endpoints, `BNODE()` and templates.
 * @param isSettled Picks out the labels that last already.
 */
export function relabelled(
  before: readonly Row[],
  after: readonly Row[],
  labels: BlankLabels,
  isSettled: (label: string) => boolean,
): readonly Row[] {
  const isLoose = (term: RDF.Term): boolean =>
    term.termType === 'Quad' ? termsOf(term).some(isLoose) : term.termType === 'BlankNode' && !isSettled(term.value);
  const hasLoose = (row: Row): boolean => keyOf(row).includes('_:') && tupleOf(row).some(isLoose);
  const loose = new Set(after.filter(hasLoose));
  if (loose.size === 0) {
    return after;
  }
  const rename = labels.relabel(before.filter(hasLoose).map(tupleOf), [...loose].map(tupleOf), isSettled);
  return after.map(row => (loose.has(row) ? ('termType' in row ? rename(row) : row.map(rename)) : row));
}

export function keyOfTerms(terms: readonly (RDF.Term | undefined)[]): string {
  return terms.map(term => term && formatTerm(term)).join(' ');
}

function keyOf(row: Row): string {
  let key = keys.get(row);
  if (key === undefined) {
    keys.set(row, (key = keyOfTerms(tupleOf(row))));
  }
  return key;
}

/** Of a solution: each variable and its term. Their order is the same in every run. */
function tupleOf(row: Row): Tuple {
  if ('termType' in row) {
    return termsOf(row);
  }
  const tuple: RDF.Term[] = [];
  row.forEach((term, variable) => tuple.push(variable, term));
  return tuple;
}

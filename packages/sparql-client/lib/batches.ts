// A selection with many values is asked for in several requests.
import type { ISelection, Place } from './needs';

const MAX_VALUES = 100;

/** The place whose values are divided: the subject or the object if one has any, and of two the one with fewer. */
function placeToDivide({ choices }: ISelection): Place | undefined {
  const shortest = (places: Place[]): Place | undefined =>
    places
      .filter(place => choices[place])
      .sort((one, other) => choices[one]!.terms.length - choices[other]!.terms.length)[0];
  return shortest(['subject', 'object']) ?? shortest(['predicate', 'graph']);
}

function divided(selection: ISelection, sizeFor: (count: number) => number): ISelection[] {
  const place = placeToDivide(selection);
  const own = place && selection.choices[place];
  if (!own) {
    return [selection];
  }
  const size = sizeFor(own.terms.length);
  return Array.from({ length: Math.ceil(own.terms.length / size) }, (_, at) => ({
    ...selection,
    choices: { ...selection.choices, [place]: { ...own, terms: own.terms.slice(at * size, (at + 1) * size) } },
  }));
}

/** Selections that each fit in one request. Of two long lists of values only one is sent, which brings more triples. */
export function batchesOf(selection: ISelection): ISelection[] {
  const kept = Object.entries(selection.choices).filter(
    ([place, own]) => place === placeToDivide(selection) || (own && own.terms.length <= MAX_VALUES),
  );
  return divided({ ...selection, choices: Object.fromEntries(kept) }, () => MAX_VALUES);
}

/** Each selection by itself, or the halves of a single one. Nothing if that has at most one value. */
export function smallerThan(selections: readonly ISelection[]): ISelection[] | undefined {
  const smaller = selections.length > 1 ? [...selections] : divided(selections[0], count => Math.ceil(count / 2));
  return smaller.length > 1 ? smaller : undefined;
}

import { distance } from 'fastest-levenshtein';

const MOST_LISTED = 10;

/** A name without its letter case, spaces and punctuation. `Mint ID`, `mint_id` and `mintId` are the same. */
export function foldedName(name: string): string {
  return name
    .normalize('NFC')
    .toLowerCase()
    .replaceAll(/[^\p{L}\p{M}\p{N}]/gu, '');
}

/** The one of the known names that is most like a name, if it could be a slip of the hand. */
export function nearest(name: string, known: readonly string[]): string | undefined {
  const distances = known.map(other => distance(foldedName(name), foldedName(other)));
  const least = distances.reduce((one, other) => Math.min(one, other), Infinity);
  return least <= Math.min(2, name.length / 2) ? known[distances.indexOf(least)] : undefined;
}

/** The first few names, for a message. */
export function listed(names: readonly string[], prefix = ''): string {
  const shown = names.slice(0, MOST_LISTED).map(name => prefix + name);
  return [...shown, ...(names.length > MOST_LISTED ? ['…'] : [])].join(', ');
}

/** What to offer in the place of a variable that the query lacks. */
export function adviceFor(name: string, variables: readonly string[]): string {
  const near = nearest(name, variables);
  if (near) {
    return `Did you mean ?${near}?`;
  }
  return variables.length > 0 ? `Its variables are ${listed(variables, '?')}.` : 'It has no variables.';
}

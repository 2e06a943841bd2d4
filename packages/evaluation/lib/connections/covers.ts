// A cover is a set of the query's patterns, as bits, and two flags.

/** A chain of triples leads here from a constant or a seed. */
export const CONNECTED = 1 << 29;
/** And each term along that chain has met the constants that the query requires of its place. */
export const CONFIRMED = 1 << 28;
/** The bits that stand for patterns. */
export const PATTERN_BITS = CONFIRMED - 1;

/** Beyond 28 patterns, several share a bit. */
export function bitOf(position: number): number {
  return 1 << (position % 28);
}

/** How many patterns a cover has. */
export function countPatterns(cover: number): number {
  let size = 0;
  for (let bits = cover & PATTERN_BITS; bits; bits &= bits - 1) {
    size++;
  }
  return size;
}

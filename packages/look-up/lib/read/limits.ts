/** How deeply elements and Turtle's brackets may nest. Browsers stop at the same depth. */
export const MAX_DEPTH = 512;

/** JSON values are read by recursion. */
export const MAX_JSON_DEPTH = 128;

/** Triple terms are compared and written by recursion. */
export const MAX_TRIPLE_TERM_DEPTH = 64;

/** Refuses a whole document: the triples that came before it are left out too. */
export class DepthError extends Error {
  public override readonly name = 'DepthError';

  public constructor(limit = MAX_DEPTH) {
    super(`Nested more than ${limit} levels deep`);
  }
}

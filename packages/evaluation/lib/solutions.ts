/** The value of a slot whose variable is not bound. Terms have positive ids. */
export const UNBOUND = 0;

/** The ids of the documents that a solution rests on, as a tree, so that a join need not merge sets. */
export type Provenance = number | readonly Provenance[] | undefined;

export interface ISolution {
  /** A term id for each slot. Every variable of the query has a slot. */
  terms: number[];
  provenance: Provenance;
}

/** Yielded by an operator that has used up its input for now. */
export const WAIT = null;
export type Wait = typeof WAIT;

/**
 * The output of an operator. It ends when no further solution can come. Whoever takes a solution may change it.
 * Solutions are made only when they are asked for, so a slow reader holds back the joins, and those the walk.
 */
export type Solutions = Generator<ISolution | Wait, void, void>;

/** Waits for a promise inside an operator: `const value = yield* until(promise)`. */
export type Until = <T>(promise: Promise<T>) => Generator<Wait, T, void>;

/** Sees a partial solution, which it must not keep, and the number of join inputs that it has passed. */
export type OnPartial = (terms: readonly number[], operators: number) => void;

/** A pause in long work. It lets timers, signals and other queries have a turn if they are due: `yield* rest()`. */
export type Rest = () => Generator<Wait, void, void>;

/** How many rows are tried between two chances to rest. */
export const STRETCH = 2048;
/** What the operators above may do with one solution, in rows tried. */
export const SOLUTION_WORK = 16;

export function combine(left: Provenance, right: Provenance): Provenance {
  return left === undefined || left === right ? right : right === undefined ? left : [left, right];
}

/** The distinct document ids of a provenance. */
export function documentsOf(provenance: Provenance): Set<number> {
  const documents = new Set<number>();
  // Paths share their prefixes, and can be too long for recursion.
  const seen = new Set<Provenance>([provenance]);
  for (const node of seen) {
    if (typeof node === 'number') {
      documents.add(node);
    } else {
      node?.forEach(child => seen.add(child));
    }
  }
  return documents;
}

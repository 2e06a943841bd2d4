import type { Plan } from '../Plan';

export interface ISurroundings {
  /** The operation stands in an `EXISTS`, so any variable may have a value from outside. */
  readonly inExists: boolean;
}

/** Gives an operation with the same solutions and what it concerned, or nothing if it does not apply. */
export type Rewrite = (plan: Plan, surroundings: ISurroundings) => { plan: Plan; about: string } | undefined;

const MAX_LISTED = 30;

/** Variables, for `--explain`. */
export function listed(names: Iterable<string>): string {
  const all = [...names];
  return (
    all
      .slice(0, MAX_LISTED)
      .map(name => `?${name}`)
      .join(' ') + (all.length > MAX_LISTED ? ' …' : '')
  );
}

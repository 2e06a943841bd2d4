import type { Plan } from '../Plan';

export interface ISurroundings {
  /** The operation stands in an `EXISTS`, so any variable may have a value from outside. */
  readonly inExists: boolean;
}

/** Gives an operation with the same solutions and what it concerned, or nothing if it does not apply. */
export type Rewrite = (plan: Plan, surroundings: ISurroundings) => { plan: Plan; about: string } | undefined;

export function listed(names: Iterable<string>): string {
  return [...names].map(name => `?${name}`).join(' ');
}

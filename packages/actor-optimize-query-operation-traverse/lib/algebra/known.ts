import type { Algebra } from '@comunica/utils-algebra';

/** Comunica's algebra is open to extension. These are its members that SPARQL defines, with their types as strings. */
type Plain<T> = T extends { type: string; subType: string }
  ? Omit<T, 'type' | 'subType'> & { type: `${T['type']}`; subType: `${T['subType']}` }
  : T extends { type: string }
    ? Omit<T, 'type'> & { type: `${T['type']}` }
    : never;

export type Known = Plain<Algebra.KnownOperation>;

export function known(operation: Algebra.Operation): Known {
  return operation as Known;
}

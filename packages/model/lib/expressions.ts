import type * as RDF from '@rdfjs/types';

/** An expression as a tree. It needs nothing from its query: the time and the base IRI stand in it as constants. */
export type Expression =
  | { type: 'constant'; term: RDF.Term }
  | { type: 'variable'; name: string }
  /** `name` is an operator, a function's keyword in lower case, or the IRI of a cast. */
  | { type: 'call'; name: string; args: Expression[] }
  | IExternalCall;

/** A function that the user, or another engine, computes. */
export interface IExternalCall {
  type: 'external';
  name: string;
  args: Expression[];
  /** The same arguments always give the same result. */
  pure: boolean;
  /** An error, in an argument or as the result, is `undefined`. `solution` is an identity only, for `BNODE`. */
  call(terms: readonly (RDF.Term | undefined)[], solution: object): Promise<RDF.Term | undefined>;
}

/** One of SPARQL's aggregates. `COUNT(*)` has no argument. */
export interface IAggregateCall {
  name: 'count' | 'sum' | 'avg' | 'min' | 'max' | 'sample' | 'group_concat';
  distinct: boolean;
  argument?: Expression;
  separator?: string;
}

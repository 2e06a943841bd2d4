import type * as RDF from '@rdfjs/types';

/** What a parameter or a cell can be. A string is always text. */
type Value = string | number | bigint | boolean | Date | URL | RDF.Term;

type ByName<T> = Readonly<Record<string, T>> | ReadonlyMap<string, T> | RDF.Bindings;

export interface IInputOptions {
  /** The value of each parameter, by the name of its variable. */
  initialBindings?: ByName<Value>;
  /** The rows of a table that the query joins with. `null` and `undefined` are empty cells. */
  values?: readonly ByName<Value | null | undefined>[];
}

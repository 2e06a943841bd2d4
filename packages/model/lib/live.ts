import type * as RDF from '@rdfjs/types';
import type { IReport } from './events';

/** With `stale`, a document could not be asked about, and its last copy is used. `failed` and `closed` are final. */
export type LiveStatus = 'loading' | 'live' | 'stale' | 'failed' | 'closed';

/** The answer of a live query at one moment. A row that has not changed is the same object as in the answer before. */
export interface ILiveAnswer<Row = RDF.Bindings> {
  /** Solutions for `SELECT`, and quads for `CONSTRUCT` and `DESCRIBE`. `ASK` has one empty solution if true, and none if false. */
  readonly rows: readonly Row[];
  /** The difference from the answer that this reader had before. */
  readonly added: readonly Row[];
  readonly removed: readonly Row[];
  readonly status: LiveStatus;
  /** Of the run that gave the rows. There is none while the status is `loading`. */
  readonly report?: IReport;
  /** Known once the query has been answered. */
  readonly type?: 'bindings' | 'quads' | 'boolean';
  /** The variables of a `SELECT`, in its order. */
  readonly variables?: readonly RDF.Variable[];
  /** Why the status is `failed`. */
  readonly error?: Error;
}

/** A query whose answer follows the Web. Its methods need no `this`. */
export interface ILiveQuery<Row = RDF.Bindings> extends AsyncIterable<ILiveAnswer<Row>> {
  /** A new object for each change. */
  readonly current: ILiveAnswer<Row>;
  /** Calls the listener at once and at each change. Returns a function that stops this. */
  readonly subscribe: (listener: (current: ILiveAnswer<Row>) => void) => () => void;
  /** Asks about every document now, and resolves when `current` is up to date. */
  readonly refresh: () => Promise<void>;
  /** The status is `closed` at once. Resolves when every subscription has ended, and never rejects. */
  readonly close: () => Promise<void>;
}

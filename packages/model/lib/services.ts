import type * as RDF from '@rdfjs/types';
import type { IServiceOperation } from './operations';

export interface IServiceCall {
  operation: IServiceOperation;
  endpoint: RDF.Term;
  /** Only the solutions with one of these values are wanted. */
  values?: { variable: string; terms: RDF.Term[] };
}

/** With `tooMuch`, the request or its answer was more than the server takes. */
export type IServiceAnswer = { rows: Record<string, RDF.Term | undefined>[] } | { tooMuch: Error };

/** Sends the `SERVICE` clauses of a query. */
export interface IServices {
  /** How many values one request asks about. */
  readonly batch: number;
  /** Each answer has blank nodes of its own. */
  ask(call: IServiceCall): Promise<IServiceAnswer>;
  /** A `SILENT` clause has failed. */
  onSilent(endpoint: RDF.Term, reason: string): void;
}

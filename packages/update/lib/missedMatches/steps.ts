import type { Algebra } from '@comunica/utils-algebra';
import type { IFailure, IReport } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { TriplesOperation } from '../operations';

/** One query that an update has run. */
export interface IWalk {
  where: Algebra.Operation;
  report: IReport;
  /** Its failures, but for the documents that do not exist. */
  unread: readonly IFailure[];
  /** Its join made its own look-ups, as the iterator does. */
  joinLooksUp: boolean;
}

/** An `INSERT` or `DELETE` operation, and what it did to the copies. */
export interface IStep {
  operation: TriplesOperation;
  walks: IWalk[];
  /** The quads that it removed from some document. */
  deleted: RDF.Quad[];
  inserted: RDF.Quad[];
}

import type { IDocument, IPlan } from '@mapless/model';
import type { OnPartial, Rest, Solutions, Until } from '../solutions';
import type { Dictionary } from '../storage/Dictionary';
import type { IJoinInput, ISettled } from './Operand';
import type { ICondition } from './Prober';

/** The walk, as a join that makes its own look-ups sees it. An IRI that no link rule has found is passed over. */
export interface ILookUps {
  /** Looks up these IRIs, and ends when their documents, and those of the seeds, are in the query-local dataset. */
  require(iris: readonly string[]): Generator<null, void, void>;
  /** Fetches a document but keeps it out of the dataset. The first caller's `peek` sees it when it arrives. */
  prefetch(iri: string, peek: (document: IDocument) => void): void;
}

export interface IJoinTask {
  /** At least one. */
  readonly inputs: readonly IJoinInput[];
  /** Asks the query's planner. */
  plan(sizes?: readonly number[]): IPlan;
  /** A solution that binds nothing, to be copied. */
  readonly blank: readonly number[];
  readonly dictionary: Dictionary;
  /** Present for a join that sets `looksUp`. */
  readonly lookUps?: ILookUps;
  readonly until: Until;
  /** To be called now and then during long work. */
  readonly rest: Rest;
  /** Present if the link order listens. A join that works during the walk calls it for each partial solution. */
  readonly onPartial?: OnPartial;
  /** What the solutions have to pass. They are asked afterwards, unless the join sets `appliesConditions`. */
  readonly conditions?: readonly ICondition[];
  /** The join may leave out the solutions that have one of these values. */
  readonly settled?: ISettled;
  /** Whether the walk has ended. Absent for a join that sets `looksUp`. */
  readonly isOver?: () => boolean;
}

/** A way to evaluate graph patterns, for one query. */
export interface IJoiner {
  /** The planner for when the user names none. */
  readonly defaultPlan: string;
  /** The join makes the look-ups itself, and the walk fetches nothing unasked. */
  readonly looksUp?: boolean;
  /** For a join that sets `looksUp`: it knows that a live table can stop short while `rest` has something to wait for. */
  readonly awaitsRests?: boolean;
  /** It gives only the solutions that pass the task's `conditions`. */
  readonly appliesConditions?: boolean;
  /** Called when the first solution of a graph pattern is asked for. */
  join(task: IJoinTask): Solutions;
}

import type { IShared } from '@mapless/expressions/internal';
import type { IPlanner } from '@mapless/model';
import type { IServices } from '@mapless/model/internal';
import type { IJoiner, ILookUps } from '../join/joiner';
import type { OnPartial, Provenance, Rest, Until } from '../solutions';
import type { Dataset } from '../storage/Dataset';
import type { Dictionary } from '../storage/Dictionary';

/** What the evaluation of one query is given by its run. */
export interface IEnvironment {
  readonly dictionary: Dictionary;
  readonly dataset: Dataset;
  readonly shared: IShared;
  readonly optimize: boolean;
  /** After this time, the optimizer hands over the plan that it has. */
  readonly maxPlanningMs: number;
  /** Whether `onSolution` has to see each solution, and not just one of those that `DISTINCT` makes equal. */
  readonly countsSolutions: boolean;
  readonly joiner: IJoiner;
  readonly planner: IPlanner;
  readonly lookUps?: ILookUps;
  /** Waits for the network. The walk goes on meanwhile. */
  readonly until: Until;
  /** Waits for a computation. The walk starts nothing new meanwhile, since the outcome may end the query. */
  readonly compute: Until;
  readonly rest: Rest;
  /** Needed only by a query with `SERVICE`. */
  readonly services?: IServices;
  /** Called when a `LIMIT` is met. */
  readonly onLimit: () => void;
  readonly onPartial?: OnPartial;
  /** Called for each solution of the query's graph pattern, before the solution modifiers. */
  readonly onSolution?: (provenance: Provenance) => void;
}

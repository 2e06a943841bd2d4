import type { Solutions } from '@mapless/evaluation';
import type { Scheduler } from '@mapless/evaluation/internal';
import type { Agent } from '@mapless/look-up/internal';
import type { IWalkListener } from '../walk/listener';
import type { IRunContext } from './setup';

/** A mode of the option `revalidate`, for one query. */
export interface IRevalidation {
  /** Whether it has to know the documents that a row rests on. */
  readonly needsProvenance: boolean;
  /** Called each time that the query is answered. */
  revalidatorFor(run: IRunContext, scheduler: Scheduler): IRevalidator;
}

/** Makes the look-ups of one walk, and decides for each whether a kept copy will do. */
export interface IRevalidator extends IWalkListener, Pick<Agent, 'lookUp'> {
  /** A last operator, between the query's solutions and the reader. */
  guard?(solutions: Solutions): Solutions;
}

/** A revalidator throws this, before the first row, to have the query answered again. */
export class OutdatedError extends Error {}

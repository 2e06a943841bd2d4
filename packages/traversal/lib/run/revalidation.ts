import type { Solutions } from '@mapless/evaluation';
import type { Agent } from '@mapless/look-up/internal';
import type { IWalkListener } from '../walk/listener';

/** Makes the look-ups of one walk, and decides for each whether a kept copy will do. */
export interface IRevalidator extends IWalkListener, Pick<Agent, 'lookUp'> {
  /**
   * A last operator, between the query's solutions and the reader.
   * @param slots Those of the query's variables.
   * @param onLimit To be called if the guard ends the run because it has enough solutions.
   */
  guard?(solutions: Solutions, slots: readonly number[], onLimit: () => void): Solutions;
}

/** A revalidator throws this, before the first row, to have the query answered again. */
export class OutdatedError extends Error {}

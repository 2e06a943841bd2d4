import type { IPattern } from './patterns';

/** One input of a join, as a planner sees it. */
export interface IOperand {
  readonly variables: readonly string[];
  /**
   * Its triple pattern; for a property path, the two ends around a variable predicate.
   * Without one, the operand supplies finished solutions: `VALUES`, a subquery, or the outer side of an `OPTIONAL`.
   */
  readonly pattern?: IPattern;
}

export interface IPlanStep {
  /** A position in the list of operands. */
  readonly operand: number;
  /** Why it comes here, for `--explain`. */
  readonly rule: string;
}

export interface IPlan {
  /** Every operand once. */
  readonly steps: readonly IPlanStep[];
  /**
   * Picks the operand that a partial solution probes next. Without this method, that is the first candidate.
   * @param candidates The open operands that share a variable with the solution, in the order of `steps`. At most 32.
   * @param count How many solutions of an operand, so far, have the partial solution's values.
   */
  choose?(candidates: readonly number[], count: (operand: number) => number): number;
}

export interface IPlanner {
  /** @param sizes The exact number of solutions of each operand, if the walk is over. */
  plan(operands: readonly IOperand[], sizes?: readonly number[]): IPlan;
}

import type { ISolution } from '../solutions';
import { Table } from '../storage/Table';

/** With more than this many, all are forgotten, so that memory does not grow with the number of solutions. */
const MAX_VERDICTS = 2 ** 16;

/**
 * Remembers a condition's verdict on the values of its variables. A join repeats the same values in many solutions,
 * and a call to another engine's evaluator costs far more than making a solution does.
 */
export class Verdicts {
  private keys: Table;
  private verdicts: (boolean | Promise<boolean>)[] = [];

  public constructor(
    private readonly slots: readonly number[],
    private readonly evaluate: (solution: ISolution) => Promise<boolean>,
  ) {
    this.keys = new Table(slots.length, 'set');
  }

  /** The verdict, if it is in. */
  public readonly known = (solution: ISolution): boolean | undefined => {
    const row = this.rowOf(solution);
    const verdict = this.verdicts[row];
    return typeof verdict === 'boolean' ? verdict : undefined;
  };

  public readonly test = (solution: ISolution): boolean | Promise<boolean> => {
    const row = this.rowOf(solution);
    const { verdicts } = this;
    return (verdicts[row] ??= this.evaluate(solution).then(verdict => (verdicts[row] = verdict)));
  };

  private rowOf({ terms }: ISolution): number {
    if (this.keys.size > MAX_VERDICTS) {
      this.keys = new Table(this.slots.length, 'set');
      this.verdicts = [];
    }
    return this.keys.add(terms, this.slots);
  }
}

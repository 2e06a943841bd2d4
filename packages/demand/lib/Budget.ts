/** How much work goes by between two calls of `check`. */
const BETWEEN_CHECKS = 10_000;

export class TooLargeError extends Error {}

export interface IBudgetLimits {
  /** How many columns the relations of a chart may have in all, which bounds its memory. */
  columns: number;
  /** How often a part of the query may be looked at, which bounds the time. */
  visits?: number;
}

/** Bounds the work on a chart. Beyond a limit, it throws a `TooLargeError`. */
export class Budget {
  private columns: number;
  private visits: number;
  private sinceCheck = 0;

  /** @param check Is called now and then, and may throw to end the work. */
  public constructor(
    { columns, visits = Infinity }: IBudgetLimits,
    private readonly check?: () => void,
  ) {
    this.columns = columns;
    this.visits = visits;
  }

  public addColumns(count: number): void {
    this.columns -= count;
    this.visit(count);
  }

  public visit(count: number): void {
    this.visits -= count;
    this.sinceCheck += count;
    if (this.columns < 0 || this.visits < 0) {
      throw new TooLargeError();
    }
    if (this.sinceCheck > BETWEEN_CHECKS) {
      this.sinceCheck = 0;
      this.check?.();
    }
  }
}

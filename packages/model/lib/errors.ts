/** The caller asked for something that cannot be done: a wrong option, seed or query. No request was made. */
export class UsageError extends Error {
  public override readonly name: string = 'UsageError';
}

/** The refusal of a query that is nested deeper than the call stack allows. */
export class NestingError extends UsageError {
  public constructor(options?: ErrorOptions) {
    super(
      'The query is nested too deeply. Mapless takes 200 levels of brackets and braces, and 300 of OPTIONAL, MINUS and ' +
        'EXISTS in one group.',
      options,
    );
  }

  /** This refusal if the error is that of a full call stack, and otherwise the error itself. */
  public static inPlaceOf(error: unknown): unknown {
    // Firefox has the second wording.
    const isOverflow = /^(?:Maximum call stack size|too much recursion)/u.test(messageOf(error));
    return isOverflow ? new NestingError({ cause: error }) : error;
  }
}

/** A login has ended, and could not be renewed. It fails the query, whose answer would lack the private rows. */
export class LoginError extends Error {
  public override readonly name: string = 'LoginError';
}

/** The text of whatever was thrown. */
export function messageOf(error: unknown): string {
  const { message } = (error ?? {}) as Partial<Error>;
  return typeof message === 'string' ? message : String(error);
}

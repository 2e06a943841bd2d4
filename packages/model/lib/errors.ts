/** The caller asked for something that cannot be done: a wrong option, seed or query. No request was made. */
export class UsageError extends Error {
  public override readonly name: string = 'UsageError';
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

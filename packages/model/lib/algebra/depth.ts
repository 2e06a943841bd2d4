// Long chains nest deeply. This is how to get through them, and what to say where the call stack ends first.
import { UsageError } from '../errors';

/**
 * Runs a recursive function without the call stack. Where the function would call itself, it yields the argument, and
 * gets the result back.
 */
export function withoutStack<Argument, Result>(
  call: (argument: Argument) => Generator<Argument, Result, Result>,
  argument: Argument,
): Result {
  const calls = [call(argument)];
  let result!: Result;
  while (calls.length > 0) {
    const { done, value } = calls.at(-1)!.next(result);
    if (done) {
      result = value;
      calls.pop();
    } else {
      calls.push(call(value));
    }
  }
  return result;
}

export function tooDeepError(cause?: unknown): UsageError {
  return new UsageError(
    'The query is nested too deeply. Mapless takes 200 levels of brackets and braces, and 300 of OPTIONAL, MINUS and ' +
      'EXISTS in one group.',
    { cause },
  );
}

/** The error itself, or the refusal that names the limits if a query has used up the call stack. */
export function namingDepth<Thrown>(error: Thrown): Thrown | UsageError {
  const { message } = (error ?? {}) as Partial<Error>;
  // Firefox has the second wording.
  return /^(?:Maximum call stack size|too much recursion)/u.test(message ?? '') ? tooDeepError(error) : error;
}

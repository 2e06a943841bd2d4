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

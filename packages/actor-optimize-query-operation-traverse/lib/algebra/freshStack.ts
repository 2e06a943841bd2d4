/** What follows an `await` runs on an empty call stack. A recursion that starts with this one can have any depth. */
export function onFreshStack(): Promise<void> {
  return Promise.resolve();
}

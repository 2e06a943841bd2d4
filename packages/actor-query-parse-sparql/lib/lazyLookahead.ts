import type { ILookaheadStrategy } from '@traqula/chevrotain';
import { LLkLookaheadStrategy } from '@traqula/chevrotain';

/**
 * Works out how to choose at a branch of the grammar when a query first comes to it. Doing so for all branches is
 * half of the time that it takes to build the parser, and a query passes few of them.
 */
export function lazyLookahead(): ILookaheadStrategy {
  const eager = new LLkLookaheadStrategy();
  return {
    validate: options => eager.validate(options),
    buildLookaheadForAlternation: options => lazy(() => eager.buildLookaheadForAlternation(options)),
    buildLookaheadForOptional: options => lazy(() => eager.buildLookaheadForOptional(options)),
  };
}

type Method<This, Args extends unknown[], Result> = (this: This, ...args: Args) => Result;

function lazy<This, Args extends unknown[], Result>(
  build: () => Method<This, Args, Result>,
): Method<This, Args, Result> {
  let built: Method<This, Args, Result> | undefined;
  return function (...args) {
    return (built ??= build()).apply(this, args);
  };
}

import type { IOperand } from '@mapless/model';

/** Every order that starts with `seed` and in which each later operand shares a variable with an earlier one. */
export function* dependencyRespectingPlans(operands: readonly IOperand[], seed: number): Generator<number[]> {
  function* continuations(order: number[]): Generator<number[]> {
    if (order.length === operands.length) {
      yield order;
    }
    const bound = new Set(order.flatMap(operand => operands[operand].variables));
    for (const [operand, { variables }] of operands.entries()) {
      if (!order.includes(operand) && variables.some(variable => bound.has(variable))) {
        yield* continuations([...order, operand]);
      }
    }
  }
  yield* continuations([seed]);
}

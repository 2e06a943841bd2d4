import type { IJoinTask, Solutions } from '@mapless/evaluation';
import { staticHashJoin, WAIT } from '@mapless/evaluation';

/** Separated execution (Hartig 2013): data retrieval first, then result construction. */
export function* separatedJoin({ inputs, plan: planWith, blank, rest, conditions, settled }: IJoinTask): Solutions {
  while (inputs.map(({ table }) => table.drain()).includes(false)) {
    yield WAIT;
  }
  const plan = planWith(inputs.map(({ table }) => table.size));
  yield* staticHashJoin(inputs, blank, { plan, rest, conditions, settled });
}

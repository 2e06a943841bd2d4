import type { IJoinTask, Solutions } from '@mapless/evaluation';
import { WAIT } from '@mapless/evaluation';
import { Prober } from '@mapless/evaluation/lib/internal';

/** Separated execution (Hartig 2013): data retrieval first, then result construction. */
export function* separatedJoin({ inputs, plan: planWith, blank, rest, conditions, settled }: IJoinTask): Solutions {
  while (inputs.map(({ table }) => table.drain()).includes(false)) {
    yield WAIT;
  }
  const plan = planWith(inputs.map(({ table }) => table.size));
  const prober = new Prober(inputs, plan, blank, { conditions, settled });
  for (const operand of prober.operands) {
    operand.visible = operand.table.size;
  }
  const first = plan.steps[0].operand;
  for (let row = 0; row < inputs[first].table.size; row++) {
    prober.start(first, row);
    for (let solution = prober.next(); solution !== undefined; solution = prober.next()) {
      yield* solution === WAIT ? rest() : [solution];
    }
  }
}

import type { IPlan } from '@mapless/model';
import type { Rest, Solutions } from '../solutions';
import { WAIT } from '../solutions';
import type { ITableView } from '../storage/Table';
import type { IProbeOptions } from './Prober';
import { Prober } from './Prober';

/**
 * The hash join of the rows that some tables have now. Each row of the plan's first input probes the others.
 * @param blank A solution that binds nothing.
 */
export function* staticHashJoin(
  inputs: readonly ITableView[],
  blank: readonly number[],
  options: IProbeOptions & { plan: IPlan; rest: Rest },
): Solutions {
  const { plan, rest } = options;
  const prober = new Prober(inputs, plan, blank, options);
  for (const operand of prober.operands) {
    operand.visible = operand.table.size;
  }
  const first = plan.steps[0].operand;
  for (let row = 0; row < prober.operands[first].visible; row++) {
    prober.start(first, row);
    for (let solution = prober.next(); solution !== undefined; solution = prober.next()) {
      yield* solution === WAIT ? rest() : [solution];
    }
  }
}

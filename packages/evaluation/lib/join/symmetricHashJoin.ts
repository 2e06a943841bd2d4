import type { IPlan } from '@mapless/model';
import type { OnPartial, Rest, Solutions } from '../solutions';
import { WAIT } from '../solutions';
import type { ITableView } from '../storage/Table';
import { Prober } from './Prober';

/** How many rows of one input are taken before the next input has its turn. */
const TURN = 256;

export interface IHashJoinOptions {
  /** Without one, the inputs are probed in the order given. */
  plan?: IPlan;
  onPartial?: OnPartial;
  /** Without it, `WAIT` always means that the inputs are used up. */
  rest?: Rest;
}

/**
 * The symmetric hash join (Hartig 2013, "Push-Based Implementation"): each arriving row enters its own hash table
 * and probes those of the other inputs, so a solution appears with its last row, whatever the order of arrival.
 * The slides nest binary joins. This is one join of all inputs, which stores no intermediate solutions.
 */
export function* symmetricHashJoin(
  inputs: readonly ITableView[],
  blank: readonly number[],
  { plan, onPartial, rest }: IHashJoinOptions = {},
): Solutions {
  plan ??= { steps: inputs.map((_, operand) => ({ operand, rule: '' })) };
  const prober = new Prober(inputs, plan, blank, onPartial);
  for (;;) {
    let progressed = false;
    for (const { operand: position } of plan.steps) {
      const operand = prober.operands[position];
      for (let taken = 0; taken < TURN && operand.table.has(operand.visible); taken++) {
        progressed = true;
        prober.start(position, operand.visible++);
        for (let solution = prober.next(); solution !== undefined; solution = prober.next()) {
          if (solution !== WAIT) {
            yield solution;
          } else if (rest) {
            yield* rest();
          }
        }
      }
    }
    if (!progressed) {
      if (prober.operands.every(({ table, visible }) => table.complete && visible === table.size)) {
        return;
      }
      yield WAIT;
    }
  }
}

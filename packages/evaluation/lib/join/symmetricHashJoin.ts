import type { IPlan } from '@mapless/model';
import { caughtUp } from '../Runtime';
import type { Rest, Solutions, Wait } from '../solutions';
import { WAIT } from '../solutions';
import type { ITableView } from '../storage/Table';
import type { Operand } from './Operand';
import type { IProbeOptions } from './Prober';
import { Prober } from './Prober';

/** How many rows of one input are taken before the next input has its turn. */
const TURN = 256;

export interface IHashJoinOptions extends IProbeOptions {
  /** Without one, the inputs are probed in the order given. */
  plan?: IPlan;
  /** Without it, `WAIT` always means that the inputs are used up. */
  rest?: Rest;
  /** Whether the walk has ended. With this and `rest`, the join starts from its smallest input. */
  isOver?: () => boolean;
}

/**
 * The symmetric hash join (Hartig 2013, "Push-Based Implementation"): each arriving row enters its own hash table
 * and probes those of the other inputs, so a solution appears with its last row, whatever the order of arrival.
 * The slides nest binary joins. This is one join of all inputs, which stores no intermediate solutions.
 */
export function* symmetricHashJoin(
  inputs: readonly ITableView[],
  blank: readonly number[],
  options: IHashJoinOptions = {},
): Solutions {
  const { onPartial, rest, isOver } = options;
  const plan = options.plan ?? { steps: inputs.map((_, operand) => ({ operand, rule: '' })) };
  const prober = new Prober(inputs, plan, blank, options);
  if (isOver && rest && !onPartial && inputs.length > 1 && !(yield* prepared(prober.operands, isOver, rest))) {
    return;
  }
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

/**
 * Waits until each input has a row, and tells whether that came about. It then takes in all but the smallest without a
 * probe, since none can succeed yet. The rows of the smallest find those solutions, with the fewest dead ends.
 */
function* prepared(operands: readonly Operand[], isOver: () => boolean, rest: Rest): Generator<Wait, boolean, void> {
  const tables = operands.map(({ table }) => table);
  while (tables.map(table => table.has(0)).includes(false)) {
    // The walk reaches the same documents whether or not the answer is known to be empty.
    if (isOver() && tables.some(table => table.complete && table.size === 0)) {
      return false;
    }
    yield WAIT;
  }
  let rows = -1;
  let hasGrown = false;
  const read = (): number[] => {
    // One that may be endless is read only as far as the join needs it, and so is the one to start from.
    const known = tables.map(table => (table.has(table.isLinear ? Infinity : TURN) ? 0 : table.size));
    const before = rows;
    rows = tables.reduce((sum, table) => sum + table.size, 0);
    hasGrown = rows > before;
    return known;
  };
  // With thousands of inputs, one round of asking can make a rest due, so it is repeated only while it brings rows.
  const sizes = yield* caughtUp(read, function* () {
    yield* hasGrown ? rest() : [];
  });
  const smallest = sizes.indexOf(sizes.reduce((least, size) => Math.min(least, size)));
  operands.forEach((operand, at) => (operand.visible = at === smallest ? 0 : operand.table.size));
  return true;
}

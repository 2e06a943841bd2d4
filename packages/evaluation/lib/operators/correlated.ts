// Operators whose solutions depend on whether a solution of the left side has a partner on the right.
// A partner can be reported when it arrives; that there is none is known only at the end.
import type { Runtime } from '../Runtime';
import type { ISolution, Provenance, Solutions } from '../solutions';
import { combine, SOLUTION_WORK, WAIT } from '../solutions';
import { withRoom } from '../storage/Index';
import type { Marks } from '../storage/Marks';
import type { ITableView } from '../storage/Table';
import { scan, where } from './streams';

/** Numbers the solutions from 1 in a slot of their own, by which a partner names the solution it belongs to. */
export function numbered(input: Solutions, tag: number): Solutions {
  let count = 0;
  return where(input, ({ terms }) => {
    terms[tag] = ++count;
    return true;
  });
}

export interface IMatching {
  /** The slot that holds the number of a left solution. */
  slot: number;
  /** Receives the numbers of those that have a partner. */
  values: Marks;
}

/** The rows of `left` whose number is in none of `partners`; before those, the partners themselves if `keep` is set. */
export function* unmatched(
  left: ITableView,
  partners: Solutions,
  { slot, values }: IMatching,
  keep: boolean,
  runtime: Runtime,
): Solutions {
  for (const partner of partners) {
    if (partner !== WAIT) {
      values.add(partner.terms[slot]);
    }
    if (keep || partner === WAIT) {
      yield partner;
    }
  }
  yield* scan(left, runtime, row => !values.has(row + 1));
}

export interface IWitnessing extends IMatching {
  /** The slots of the left side. */
  slots: readonly number[];
  /** The slot for the verdict, and the ids of its two values. */
  verdict: { slot: number; yes: number; no: number };
}

/** Gives each solution of `left` a verdict on whether `witnesses` has a solution with its number. */
export function* witnessed(
  left: Solutions,
  witnesses: Solutions,
  witnessing: IWitnessing,
  runtime: Runtime,
): Solutions {
  const { slot: tag, values: found, verdict } = witnessing;
  const slots = [tag, ...witnessing.slots];
  const evidence: Provenance[] = [];
  // The solutions that wait, chained by their number. A chain holds rows plus one, so that 0 can be its end.
  const waiting = runtime.table(slots.length, 'bag');
  let newest: Int32Array = new Int32Array(0);
  let before: Int32Array = new Int32Array(0);
  let undecided = 0;

  const decided = (solution: ISolution): ISolution => {
    const number = solution.terms[tag];
    solution.terms[verdict.slot] = found.has(number) ? verdict.yes : verdict.no;
    solution.provenance = combine(solution.provenance, evidence[number]);
    return solution;
  };

  for (let leftEnded = false, witnessesEnded = false; !leftEnded || (!witnessesEnded && undecided > 0);) {
    const { value: solution, done: noSolutions } = left.next();
    leftEnded = noSolutions === true;
    if (solution && found.has(solution.terms[tag])) {
      yield decided(solution);
    } else if (solution) {
      const row = waiting.add(solution.terms, slots, solution.provenance);
      newest = withRoom(newest, solution.terms[tag] + 1);
      before = withRoom(before, row + 1);
      before[row] = newest[solution.terms[tag]];
      newest[solution.terms[tag]] = row + 1;
      undecided++;
    }
    const { value: witness, done: noWitnesses } = witnesses.next();
    witnessesEnded = noWitnesses === true;
    if (witness && !found.has(witness.terms[tag])) {
      const number = witness.terms[tag];
      found.add(number);
      if (witness.provenance !== undefined) {
        evidence[number] = witness.provenance;
      }
      for (let link = newest[number]; link > 0; link = before[link - 1], undecided--) {
        const terms = waiting.read(link - 1, runtime.blank.slice(), slots);
        yield decided({ terms, provenance: waiting.provenanceOf(link - 1) });
        if (runtime.isDue(SOLUTION_WORK)) {
          yield* runtime.rest();
        }
      }
    }
    if (!solution && !witness && !(leftEnded && (witnessesEnded || undecided === 0))) {
      yield WAIT;
    }
  }
  waiting.complete = true;
  const unwitnessed = scan({ table: waiting, slots, certain: [] }, runtime, row => !found.has(waiting.cell(row, 0)));
  yield* where(unwitnessed, solution => Boolean(decided(solution)));
}

import type { Runtime } from '../Runtime';
import type { ISolution, Rest, Solutions } from '../solutions';
import { SOLUTION_WORK, WAIT } from '../solutions';
import type { ITableView } from '../storage/Table';

/** The rows of a table as they come, or those of them that `keep` accepts by their number. */
export function* scan({ table, slots }: ITableView, runtime: Runtime, keep: (row: number) => boolean): Solutions {
  for (let row = 0; table.has(row) || !table.complete;) {
    if (row === table.size) {
      yield WAIT;
    } else if (keep(row++)) {
      yield { terms: table.read(row - 1, runtime.blank.slice(), slots), provenance: table.provenanceOf(row - 1) };
      if (runtime.isDue(SOLUTION_WORK)) {
        yield* runtime.rest();
      }
    }
  }
}

type Keep = (solution: ISolution) => boolean;

/** One call of `where`, and the one before it if that made its input. */
interface IStage {
  input: Solutions;
  keep: Keep;
  rest?: Rest;
  before?: IStage;
}

const stages = new WeakMap<Solutions, IStage>();

/**
 * The solutions that `keep` accepts. It may change them. Several of these in a row run in one generator, since a long
 * chain of `BIND`s would nest deeper than calls can.
 * @param rest For a `keep` that can take long over a single solution.
 */
export function where(input: Solutions, keep: Keep, rest?: Rest): Solutions {
  const stage = { input, keep, rest, before: stages.get(input) };
  const output = passing(stage);
  stages.set(output, stage);
  return output;
}

function* passing(last: IStage): Solutions {
  const chain = [last];
  for (let { before } = last; before; { before } = before) {
    chain.push(before);
  }
  const keeps = chain.reverse().map(({ keep }) => keep);
  const rest = chain.find(stage => stage.rest)?.rest;
  for (const solution of chain[0].input) {
    let passed = 0;
    while (solution !== WAIT && passed < keeps.length && keeps[passed](solution)) {
      passed++;
    }
    if (solution === WAIT || passed === keeps.length) {
      yield solution;
    }
    if (rest && solution !== WAIT) {
      yield* rest();
    }
  }
}

export function* union(inputs: readonly Solutions[]): Solutions {
  const open = new Set(inputs);
  while (open.size > 0) {
    let progressed = false;
    for (const input of open) {
      const { done, value } = input.next();
      if (done) {
        open.delete(input);
      } else if (value !== WAIT) {
        progressed = true;
        yield value;
      }
    }
    if (!progressed && open.size > 0) {
      yield WAIT;
    }
  }
}

export function distinct(input: Solutions, slots: readonly number[], runtime: Runtime): Solutions {
  const seen = runtime.table(slots.length, 'set');
  return where(input, ({ terms }) => seen.insert(terms, slots));
}

/** Ends with the last solution that it lets through, and reports that it did, which is what stops the walk. */
export function* slice(input: Solutions, offset: number, limit: number, onLimit: () => void): Solutions {
  for (let seen = 0; limit > 0 && seen < offset + limit;) {
    const { done, value } = input.next();
    if (done) {
      return;
    }
    if (value === WAIT || seen++ >= offset) {
      yield value;
    }
  }
  onLimit();
}

/** A slice of each group of solutions that agree in these slots. */
export function sliceEach(
  input: Solutions,
  slots: readonly number[],
  offset: number,
  limit: number,
  runtime: Runtime,
): Solutions {
  const groups = runtime.table(slots.length, 'set');
  const seen: number[] = [];
  return where(input, ({ terms }) => {
    const group = groups.add(terms, slots);
    seen[group] = (seen[group] ?? 0) + 1;
    return seen[group] > offset && seen[group] <= offset + limit;
  });
}

const BATCH = 256;

/**
 * Like `where`, for a test that takes a promise. Solutions go in batches, to pay for one wait with many.
 * @param known The outcome of the test, where there is no need to wait for it.
 */
export function* whereAsync(
  input: Solutions,
  keep: (solution: ISolution) => boolean | Promise<boolean>,
  until: (work: Promise<boolean[]>) => Generator<null, boolean[], void>,
  known?: (solution: ISolution) => boolean | undefined,
): Solutions {
  const batch: ISolution[] = [];
  for (;;) {
    const { done, value } = input.next();
    const verdict = value ? known?.(value) : undefined;
    if (verdict && batch.length === 0) {
      yield value!;
      continue;
    }
    if (verdict === false || (value && batch.push(value) < BATCH)) {
      continue;
    }
    if (batch.length > 0) {
      const kept = yield* until(Promise.all(batch.map(keep)));
      yield* batch.splice(0).filter((_, position) => kept[position]);
    } else if (!done) {
      yield WAIT;
    }
    if (done) {
      return;
    }
  }
}

import type { Rest, Solutions } from './solutions';
import { STRETCH, WAIT } from './solutions';
import type { IClock } from './storage/Table';
import { Table } from './storage/Table';

/** What the operators of one query share: their tables, and the duty to let other work have its turn. */
export class Runtime {
  /** About how many bytes the operators hold outside their tables. */
  public held = 0;
  private readonly tables: Table[] = [];
  private work = 0;

  /** @param blank A solution that binds nothing. It is copied only once compilation is over. */
  public constructor(
    public readonly blank: readonly number[],
    public readonly clock: IClock,
    public readonly rest: Rest,
  ) {}

  /** About how much memory the operators hold. */
  public get bytes(): number {
    return this.tables.reduce((sum, table) => sum + table.bytes, this.held);
  }

  public table(width: number, kind: 'bag' | 'set'): Table {
    return this.tables[this.tables.push(new Table(width, kind)) - 1];
  }

  /** A table of some slots of a stream, which is read only as far as the table is. */
  public tableOf(solutions: Solutions, slots: readonly number[], kind: 'bag' | 'set' = 'bag', linear = false): Table {
    return this.table(slots.length, kind).fedBy({ solutions, slots, linear, clock: this.clock });
  }

  /** Notes some work, and tells whether it is time for `yield* rest()`. */
  public isDue(work: number): boolean {
    this.work += work;
    if (this.work < STRETCH) {
      return false;
    }
    this.work = 0;
    return true;
  }
}

/**
 * Reads all that has arrived. A table's source also stops short when other work is due, so this calls `pull` again after
 * each such rest, and gives its last result.
 */
export function* caughtUp<T>(pull: () => T, rest: Rest): Generator<null, T, void> {
  for (;;) {
    const result = pull();
    const resting = rest();
    if (resting.next().done) {
      return result;
    }
    yield WAIT;
    yield* resting;
  }
}

import type { IAggregate, Values } from '@mapless/model';
import type { Solutions, Until } from '../solutions';
import { documentsOf, UNBOUND, WAIT } from '../solutions';
import type { Dictionary } from '../storage/Dictionary';
import { Table } from '../storage/Table';

export interface IBoundAggregate {
  compute: IAggregate['compute'];
  /** The slots that it reads; for `COUNT(*)`, those of the whole solution. */
  slots: number[];
  /** Whether a solution counts even if it leaves some of `slots` unbound. */
  whole: boolean;
  target: number;
}

export interface IGrouping {
  keys: readonly number[];
  aggregates: readonly IBoundAggregate[];
  /** The groups that exist even when they are empty. */
  always?: Solutions;
  /** The input is sorted, and `GROUP_CONCAT` and `SAMPLE` should see it that way. */
  ordered: boolean;
  dictionary: Dictionary;
  until: Until;
}

/** One aggregate of all groups. */
interface IAccumulator {
  add(group: number, terms: number[]): void;
  result(group: number): number | Promise<number>;
}

export function* group(input: Solutions, grouping: IGrouping, blank: readonly number[]): Solutions {
  const { keys, aggregates, always = [], until } = grouping;
  const groups = new Table(keys.length, 'set');
  // Sets, since a tree would grow with the number of solutions.
  const documents: Set<number>[] = [];
  const accumulators = aggregates.map(aggregate =>
    typeof aggregate.compute === 'string'
      ? counter(aggregate, grouping)
      : collector(aggregate, aggregate.compute, grouping),
  );
  for (const solution of input) {
    if (solution === WAIT) {
      yield WAIT;
      continue;
    }
    const id = groups.add(solution.terms, keys);
    if (solution.provenance !== undefined) {
      documentsOf(solution.provenance).forEach(document => (documents[id] ??= new Set()).add(document));
    }
    for (const accumulator of accumulators) {
      accumulator.add(id, solution.terms);
    }
  }
  for (const solution of always) {
    if (solution === WAIT) {
      yield WAIT;
    } else {
      groups.add(solution.terms, keys);
    }
  }
  for (let id = 0; id < groups.size; id++) {
    const terms = groups.read(id, blank.slice(), keys);
    for (const [position, { target }] of aggregates.entries()) {
      const result = accumulators[position].result(id);
      terms[target] = typeof result === 'number' ? result : yield* until(result);
    }
    yield { terms, provenance: documents[id] && [...documents[id]] };
  }
}

function counter({ compute, slots, whole }: IBoundAggregate, { keys, dictionary }: IGrouping): IAccumulator {
  const counts = new Map<number, number>();
  const identity = [...keys, ...slots];
  const seen = compute === 'count-distinct' ? new Table(identity.length, 'set') : undefined;
  return {
    add(id, terms) {
      if ((whole || terms[slots[0]] !== UNBOUND) && (!seen || seen.insert(terms, identity))) {
        counts.set(id, (counts.get(id) ?? 0) + 1);
      }
    },
    result: id => dictionary.literal(counts.get(id) ?? 0, 'integer'),
  };
}

/** Keeps the arguments and sorts them, since a sample, a concatenation or a float sum shows their order. */
function collector(
  { slots }: IBoundAggregate,
  compute: Exclude<IAggregate['compute'], string>,
  { dictionary, ordered }: IGrouping,
): IAccumulator {
  const table = new Table(slots.length, 'bag');
  const members: number[][] = [];
  function* valuesOf(rows: number[]): Generator<Values> {
    for (const row of rows) {
      yield slots.map((_, column) => dictionary.term(table.cell(row, column)));
    }
  }
  return {
    add: (id, terms) => (members[id] ??= []).push(table.add(terms, slots)),
    async result(id) {
      const rows = members[id] ?? [];
      const term = await compute(valuesOf(ordered ? rows : rows.sort((a, b) => compareRows(table, dictionary, a, b))));
      return term ? dictionary.intern(term) : UNBOUND;
    },
  };
}

/** An order on the rows of a table that does not depend on when they arrived. */
export function compareRows(table: Table, dictionary: Dictionary, left: number, right: number, from = 0): number {
  let order = 0;
  for (let column = from; order === 0 && column < table.width; column++) {
    order = dictionary.compare(table.cell(left, column), table.cell(right, column));
  }
  return order;
}

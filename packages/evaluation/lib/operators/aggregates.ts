import type { IAccumulator, Result } from '@mapless/expressions/internal';
import { accumulatorFor } from '@mapless/expressions/internal';
import type { IAggregate, Values } from '@mapless/model';
import type { IAggregateCall } from '@mapless/model/internal';
import type { IEnvironment } from '../compile/environment';
import type { Runtime } from '../Runtime';
import { UNBOUND } from '../solutions';
import type { Dictionary } from '../storage/Dictionary';
import type { Table } from '../storage/Table';

/** About what an accumulator holds, or a part of a concatenation. */
const OBJECT_BYTES = 64;

/** One aggregate of all groups, which are numbered from 0. */
export interface IAggregator {
  add(group: number, terms: number[]): void;
  /** The id of the result. */
  result(group: number): number | Promise<number>;
}

/** Counts the solutions that bind a slot, or all of them. */
export function counter(slot: number | undefined, dictionary: Dictionary): IAggregator {
  let counts = new Float64Array(1);
  return {
    add(group, terms) {
      if (group >= counts.length) {
        const old = counts;
        (counts = new Float64Array(2 * group)).set(old);
      }
      counts[group] += slot === undefined || terms[slot] !== UNBOUND ? 1 : 0;
    },
    result: group => dictionary.literal(counts[group] ?? 0, 'integer'),
  };
}

/** One of SPARQL's aggregates, kept up as the solutions come. */
export function running(
  call: IAggregateCall,
  valueIn: (terms: number[]) => Result,
  ordered: boolean,
  { dictionary, shared }: Pick<IEnvironment, 'dictionary' | 'shared'>,
  runtime: Runtime,
): IAggregator {
  const grows = call.name === 'group_concat';
  const accumulators: IAccumulator[] = [];
  /** For each group: 1 if it had a value, 2 if it lacked one, 3 for both. */
  const seen: number[] = [];
  return {
    add(group, terms) {
      const value = valueIn(terms);
      runtime.held += grows || group === accumulators.length ? OBJECT_BYTES : 0;
      (accumulators[group] ??= accumulatorFor(call, ordered, shared)).add(value);
      seen[group] |= value ? 1 : 2;
    },
    result(group) {
      const result = (accumulators[group] ?? accumulatorFor(call, ordered)).result();
      if (!result && seen[group] === 3) {
        shared.warn(
          `${call.name.toUpperCase()} has no result for a group in which its argument is once unbound or an error. ` +
            'To go on without that solution, use FILTER or COALESCE.',
        );
      }
      return dictionary.idOf(result);
    },
  };
}

/** Passes on only the first of the solutions that agree in these slots, which include those of the group. */
export function distinctly(aggregator: IAggregator, slots: readonly number[], runtime: Runtime): IAggregator {
  const seen = runtime.table(slots.length, 'set');
  return {
    add(group, terms) {
      if (seen.insert(terms, slots)) {
        aggregator.add(group, terms);
      }
    },
    result: group => aggregator.result(group),
  };
}

/** Keeps the arguments of an actor's aggregate and sorts them, since its result may show their order. */
export function collector(
  compute: Exclude<IAggregate['compute'], string>,
  slots: readonly number[],
  ordered: boolean,
  dictionary: Dictionary,
  runtime: Runtime,
): IAggregator {
  const table = runtime.table(slots.length, 'bag');
  const members: number[][] = [];
  function* valuesOf(rows: number[]): Generator<Values> {
    for (const row of rows) {
      yield slots.map((_, column) => dictionary.term(table.cell(row, column)));
    }
  }
  return {
    add: (group, terms) => (members[group] ??= []).push(table.add(terms, slots)),
    async result(group) {
      const rows = members[group] ?? [];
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

import type { IAccumulator, Result } from '@mapless/expressions/lib/internal';
import { accumulatorFor } from '@mapless/expressions/lib/internal';
import type { IAggregate, Values } from '@mapless/model';
import type { IAggregateCall } from '@mapless/model/lib/internal';
import { UNBOUND } from '../solutions';
import type { Dictionary } from '../storage/Dictionary';
import { Table } from '../storage/Table';

/** One aggregate of all groups, which are numbered from 0. */
export interface IAggregator {
  add(group: number, terms: number[]): void;
  /** The id of the result. */
  result(group: number): number | Promise<number>;
}

/** Counts the solutions that bind a slot, or all of them. */
export function counter(slot: number | undefined, dictionary: Dictionary): IAggregator {
  const counts: number[] = [];
  return {
    add(group, terms) {
      counts[group] = (counts[group] ?? 0) + (slot === undefined || terms[slot] !== UNBOUND ? 1 : 0);
    },
    result: group => dictionary.literal(counts[group] ?? 0, 'integer'),
  };
}

/**
 * One of SPARQL's aggregates, kept up as the solutions come.
 * @param onLoss Called for a group that has some values, but no result because another is missing.
 */
export function running(
  call: IAggregateCall,
  valueIn: (terms: number[]) => Result,
  ordered: boolean,
  dictionary: Dictionary,
  onLoss: () => void,
): IAggregator {
  const accumulators: IAccumulator[] = [];
  /** For each group: 1 if it had a value, 2 if it lacked one, 3 for both. */
  const seen: number[] = [];
  return {
    add(group, terms) {
      const value = valueIn(terms);
      (accumulators[group] ??= accumulatorFor(call, ordered)).add(value);
      seen[group] |= value ? 1 : 2;
    },
    result(group) {
      const result = (accumulators[group] ?? accumulatorFor(call, ordered)).result();
      if (!result && seen[group] === 3) {
        onLoss();
      }
      return dictionary.idOf(result);
    },
  };
}

/** Passes on only the first of the solutions that agree in these slots, which include those of the group. */
export function distinctly(aggregator: IAggregator, slots: readonly number[]): IAggregator {
  const seen = new Table(slots.length, 'set');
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
): IAggregator {
  const table = new Table(slots.length, 'bag');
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

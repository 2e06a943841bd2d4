// Tables that are made from one other, row by row.
import type { Runtime } from '../Runtime';
import type { ISolution, Solutions } from '../solutions';
import { UNBOUND, WAIT } from '../solutions';
import type { ITableView } from '../storage/Table';

export interface IDerivation {
  slots: readonly number[];
  certain: readonly number[];
  kind: 'bag' | 'set';
  /** Whether a row stays. It may bind further slots. */
  keep?: (terms: number[]) => boolean;
  /** What `keep` may take, in rows tried. */
  work?: number;
  /** The rows only restrict a join, so they carry no provenance. */
  bare?: boolean;
}

export function derived(view: ITableView, derivation: IDerivation, runtime: Runtime): ITableView {
  const { slots, certain, kind, keep, work = 1, bare } = derivation;
  const { table } = view;
  function* rows(): Solutions {
    // The new table copies each solution, so one serves for all.
    const solution: ISolution = { terms: runtime.blank.slice(), provenance: undefined };
    for (let row = 0; table.has(row) || !table.complete;) {
      if (row === table.size) {
        yield WAIT;
        continue;
      }
      table.read(row, solution.terms, view.slots);
      solution.provenance = bare ? undefined : table.provenanceOf(row);
      row++;
      if (!keep || keep(solution.terms)) {
        yield solution;
      }
      if (runtime.isDue(work)) {
        yield* runtime.rest();
      }
    }
  }
  return { table: runtime.tableOf(rows(), slots, kind, table.isLinear), slots, certain };
}

/** The distinct values in some certain slots of a table. */
export function keysOf(view: ITableView, slots: readonly number[], runtime: Runtime): ITableView {
  return derived(view, { slots, certain: slots, kind: 'set', bare: true }, runtime);
}

/** A complete table of these rows of ids. */
export function tableOf(rows: readonly number[][], slots: readonly number[], runtime: Runtime): ITableView {
  const table = runtime.table(slots.length, 'bag');
  const columns = [...slots.keys()];
  rows.forEach(row => table.add(row, columns));
  table.complete = true;
  return { table, slots, certain: slots.filter((_, column) => rows.every(row => row[column] !== UNBOUND)) };
}

export function renamed({ table }: Pick<ITableView, 'table'>, slots: readonly number[]): ITableView {
  return { table, slots, certain: slots };
}

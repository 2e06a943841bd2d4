import type { ISolution } from '../solutions';
import { combine } from '../solutions';
import type { ITableView } from '../storage/Table';
import { Operand } from './Operand';

/**
 * Makes a function that joins one solution with the rows that a table has at the time, the oldest first. It finds them
 * through a hash table, unless it is given `firstRow`, the number of the row to start a scan at.
 */
export function joinWithRows(view: ITableView): (solution: ISolution, firstRow?: number) => ISolution[] {
  const { table } = view;
  const operand = new Operand(view);
  return (solution, firstRow) => {
    operand.visible = table.size;
    const rows =
      firstRow === undefined
        ? operand.candidates(solution.terms)
        : Array.from({ length: table.size - firstRow }, (_, offset) => firstRow + offset);
    return rows.flatMap(row => {
      const terms = solution.terms.slice();
      const provenance = combine(solution.provenance, table.provenanceOf(row));
      return operand.bind(row, terms, []) ? [{ terms, provenance }] : [];
    });
  };
}

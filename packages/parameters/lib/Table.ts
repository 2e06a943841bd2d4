import { UsageError } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { foldedName, listed, nearest } from './names';
import { entriesOf, termOf } from './termOf';

/** A term for each column, and nothing for an empty cell. */
export type Row = readonly (RDF.Term | undefined)[];

/** The rows of the context's `values`. */
export class Table {
  public readonly headers: readonly string[];
  public readonly rows: readonly Row[];

  public constructor(values: unknown) {
    if (!Array.isArray(values)) {
      throw new UsageError('values has to be an array with an object or a Map for each row.');
    }
    const positions = new Map<string, number>();
    this.rows = Array.from(values, (given, at) => {
      const row: RDF.Term[] = [];
      for (const [header, value] of entriesOf(given, () => `Row ${at + 1} of values`)) {
        if (!positions.has(header)) {
          positions.set(header, positions.size);
        }
        if (value !== undefined && value !== null) {
          row[positions.get(header)!] = termOf(value, () => `In row ${at + 1} of the table, ${header}`);
        }
      }
      return row;
    });
    this.headers = [...positions.keys()];
  }

  /** Whether a column can stand for this variable. A table without rows has no headers to tell by. */
  public mayBind(variable: string): boolean {
    return this.rows.length === 0 || this.headers.some(header => foldedName(header) === foldedName(variable));
  }

  /** The variable of each column: the query's with that name, or else a new one. */
  public columnsFor(variables: readonly string[], notify: (message: string) => void): string[] {
    const columns = this.headers.map(header => this.variableFor(header, variables));
    for (const [at, column] of columns.entries()) {
      const first = columns.indexOf(column);
      if (first < at) {
        const [one, other] = [first, at].map(position => JSON.stringify(this.headers[position]));
        throw new UsageError(`The table's columns ${one} and ${other} both stand for ?${column}. Rename one.`);
      }
    }
    const free = variables.filter(variable => !columns.includes(variable));
    const slips = this.headers.flatMap((header, at) => {
      const near = !variables.includes(columns[at]) && nearest(header, free);
      return near ? [`The query has no variable for the column ${JSON.stringify(header)}. Did you mean ?${near}?`] : [];
    });
    if (this.rows.length > 0 && variables.length > 0 && free.length === variables.length) {
      throw new UsageError(
        slips[0] ??
          `No column of the table is a variable of the query. The columns are ${listed(this.headers)}, ` +
            `and the variables ${listed(variables, '?')}.`,
      );
    }
    slips.forEach(message => notify(message));
    return columns;
  }

  private variableFor(header: string, variables: readonly string[]): string {
    if (variables.includes(header)) {
      return header;
    }
    const alike = variables.filter(name => foldedName(name) === foldedName(header) && !this.headers.includes(name));
    if (alike.length > 1) {
      throw new UsageError(
        `The table's column ${JSON.stringify(header)} could be ?${alike.join(' or ?')}. Spell it as one of those.`,
      );
    }
    return alike[0] ?? (header.normalize('NFC').match(/[\p{L}\p{M}\p{Nd}_]+/gu) ?? ['_']).join('_');
  }
}

import { formatTerm } from '@mapless/model';
import { messageOf } from '@mapless/model/lib/internal';
import type { IServiceOperation } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { IEnvironment } from '../compile/environment';
import type { Solutions } from '../solutions';
import { WAIT } from '../solutions';
import type { Table } from '../storage/Table';

/** How many values one request asks about. */
const BATCH = 100;

/** The solutions of one request. `slots` are those of the operation's variables. */
export function* callService(
  operation: IServiceOperation,
  endpoint: RDF.Term,
  slots: readonly number[],
  { select, until, dictionary }: IEnvironment,
  blank: readonly number[],
  restriction = '',
): Solutions {
  let rows: Record<string, RDF.Term | undefined>[] = [{}];
  try {
    const named = operation.endpoint.termType !== 'Variable';
    rows = yield* until(select(endpoint.value, `SELECT * WHERE { ${restriction}${operation.text} }`, named));
  } catch (cause) {
    if (!operation.silent) {
      throw new Error(`SERVICE ${formatTerm(endpoint)} failed: ${messageOf(cause)}`, { cause });
    }
  }
  for (const row of rows) {
    const terms = blank.slice();
    for (const [position, variable] of operation.variables.entries()) {
      if (Object.hasOwn(row, variable)) {
        terms[slots[position]] = dictionary.intern(row[variable]!);
      }
    }
    yield { terms, provenance: undefined };
  }
}

/** Calls `ask` for the values of a one-column table as they come, with all that came during the call before. */
export function* inBatches(values: Table, ask: (ids: number[]) => Solutions): Solutions {
  for (let row = 0; ;) {
    const ids: number[] = [];
    while (ids.length < BATCH && values.has(row)) {
      ids.push(values.cell(row++, 0));
    }
    if (ids.length > 0) {
      yield* ask(ids);
    } else if (values.complete) {
      return;
    } else {
      yield WAIT;
    }
  }
}

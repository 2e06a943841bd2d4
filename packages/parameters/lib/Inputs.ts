import type { Algebra } from '@comunica/utils-algebra';
import { UsageError } from '@mapless/model';
import { counted } from '@mapless/model/internal';
import type { Node } from './algebra';
import { partsOf, variablesIn } from './algebra';
import type { IJoined } from './joinTable';
import { isUnrelated, joinTable } from './joinTable';
import { adviceFor, listed } from './names';
import { checkPlaces } from './places';
import type { Parameters } from './substitute';
import { substitute } from './substitute';
import { Table } from './Table';
import { entriesOf, termOf } from './termOf';

const QUERY_FORMS = /^(?:from|slice|distinct|reduced|project|ask|construct|describe)$/u;
const SINGLE_UPDATES = /^(?:deleteinsert|load|clear|create|drop|add|move|copy)$/u;
const IRI_ADVICE = {
  parameter: 'Give an IRI as <…> on the command line, and as a URL object in a program.',
  cell: 'An IRI is a whole URL or URN in a file, and a URL object in a program.',
};

/** The parameters and the table that a caller gives a query or an update. */
export class Inputs {
  private readonly parameters: Parameters;
  private readonly table?: Table;

  /** Throws for a value that is not one term. */
  public constructor(initialBindings: unknown, values: unknown) {
    this.parameters = new Map(
      entriesOf(initialBindings ?? {}, () => 'initialBindings').map(([name, value]) => {
        const term = termOf(value, () => `The parameter ?${name}`);
        if (partsOf(term).some(({ termType }) => termType === 'BlankNode')) {
          throw new UsageError(`The parameter ?${name} has a blank node, which means nothing outside its own answer.`);
        }
        return [name, term];
      }),
    );
    this.table = values === undefined || values === null ? undefined : new Table(values);
  }

  /** Whether a variable can get its value from here. */
  public gives(variable: string): boolean {
    return this.parameters.has(variable) || this.table?.mayBind(variable) === true;
  }

  /** The query or the update, with the values in it. */
  public applyTo(parsed: Algebra.Operation, notify: (message: string) => void): Algebra.Operation {
    const { parameters, table } = this;
    const root = parsed as Node;
    const variables = [...variablesIn(root)];
    const unknown = [...parameters.keys()].find(name => !variables.includes(name));
    if (unknown !== undefined) {
      throw new UsageError(`The query has no variable for the parameter ?${unknown}. ${adviceFor(unknown, variables)}`);
    }
    const columns = table?.columnsFor(variables, notify) ?? [];
    const twice = columns.find(column => parameters.has(column));
    if (twice !== undefined) {
      throw new UsageError(`?${twice} is both a parameter and a column of the table.`);
    }
    const given = [
      ...[...parameters].map(([name, term]) => ({ name, terms: [term], advice: IRI_ADVICE.parameter })),
      ...columns.map((name, at) => ({ name, terms: table!.rows.map(row => row[at]), advice: IRI_ADVICE.cell })),
    ];
    checkPlaces(root, given, notify);
    const substituted = substitute(root, parameters);
    if (columns.length > 0 && isUnrelated(substituted, columns)) {
      notify(
        `No pattern or FILTER uses a column of the table, so each row is paired with every solution. The columns are ${listed(columns, '?')}.`,
      );
    }
    return table ? withTable(substituted, table, columns, notify) : substituted;
  }
}

/** Joins the table with a query, or with each operation of an update that names one of its columns. */
function withTable(root: Node, { rows }: Table, columns: string[], notify: (message: string) => void): Node {
  const leftOut: IJoined['leftOut'][] = [];
  const join = (pattern: Node): Node => {
    const joined = joinTable(pattern, pattern === root && QUERY_FORMS.test(root.type), columns, rows);
    leftOut.push(joined.leftOut);
    return joined.operation;
  };
  const inUpdate = (update: Node): Node =>
    [...variablesIn(update)].some(name => rows.length === 0 || columns.includes(name))
      ? { ...update, where: join(update.where ?? { type: 'nop' }) }
      : update;

  let result: Node;
  if (root.type === 'compositeupdate') {
    result = { ...root, updates: root.updates.map(inUpdate) };
  } else {
    result = SINGLE_UPDATES.test(root.type) ? inUpdate(root) : join(root);
  }
  const count = new Set(leftOut.flatMap(part => part.rows)).size;
  if (count > 0) {
    const needed = [...new Set(leftOut.flatMap(part => part.columns))];
    notify(
      `Left out ${count} of the table's ${counted(rows.length, 'row')} for an empty cell in ?${needed.join(' or ?')}, ` +
        'which a pattern needs. Under OPTIONAL, such a row stays.',
    );
  }
  if (rows.length === 0) {
    notify('The table has no rows.');
  }
  return result;
}
